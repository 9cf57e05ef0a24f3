namespace Ogive.Calculation.Fitting;

/// <summary>A maximised log-likelihood, and the criteria that charge it for its parameters.</summary>
public readonly record struct Score(double LogLikelihood, int ParameterCount, double Observations)
{
    public double Aic => (2 * ParameterCount) - (2 * LogLikelihood);

    public double Bic => (ParameterCount * Math.Log(Observations)) - (2 * LogLikelihood);
}

/// <summary>An estimate, with a standard error that is NaN where the usual theory gives none.</summary>
public readonly record struct Parameter(string Name, double Value, double StandardError = double.NaN);
