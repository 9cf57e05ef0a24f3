using Ogive.Calculation.Estimation;

namespace Ogive.Calculation.Reserving.Claims.Regressions;

/// <summary>A generalised linear model on terms of a table of features, and the search for those terms.</summary>
internal sealed class Glm(
    Response response, float[][] columns, Observation[] observations, CancellationToken cancellation)
{
    private const int MostRounds = 8;

    // A gain of 0.005 in the log-likelihood is a move of a tenth of a standard error.
    private static readonly Newton Scoring = new(MostIterations: 40) { SmallestGain = 0.005, Rounding = 5e-7 };

    // A choice rests on a quadratic approximation. Where many changes at once fail, a few may hold.
    private static readonly int[] ChangesTried = [TermSearch.MostChanges, 3, 1];

    private readonly GeneralizedLinearModel _model = new(response, observations);

    /// <summary>Searches from a fit until no change of terms improves it.</summary>
    public Regression Search(TermSearch search, Regression? start = null)
    {
        if (search.Given is { } given)
        {
            Regression solved = Regression.Solve(given.Terms, Equations(given.Terms, given));
            return solved with { Coefficients = given.Coefficients };
        }

        Regression best = Fit(start?.Terms ?? search.Required, start ?? Regression.Empty);
        double criterion = Criterion(best, search);
        for (int round = 0; round < MostRounds; round++)
        {
            Term[] candidates = search.Candidates(best.Terms);
            double[][] equations = Equations(candidates, best);
            Regression? better = ChangesTried
                .Select(
                    changes => search.Choose(candidates, best.Terms.Length, equations, observations.Length, changes))
                .TakeWhile(terms => !terms.SequenceEqual(best.Terms))
                .Select(terms => Fit(terms, best))
                .FirstOrDefault(fit => Criterion(fit, search) < criterion);
            if (better is null)
            {
                break;
            }

            (best, criterion) = (better, Criterion(better, search));
        }

        return best;
    }

    /// <summary>The coefficients of these terms, starting from those of another fit.</summary>
    public Regression Fit(Term[] terms, Regression start)
    {
        Design design = DesignOf(terms);
        Regression first = Regression.Solve(terms, Equations(terms, start));
        double[] kept = [.. terms.Select(start.CoefficientOf)];
        (double ofFirst, double ofKept) =
            (_model.LogPosterior(design, first.Coefficients), _model.LogPosterior(design, kept));
        NewtonResult found = ofFirst > ofKept
            ? _model.Fit(design, Scoring, first.Coefficients, ofFirst)
            : _model.Fit(design, Scoring, kept, ofKept);
        return (design.LastSolved ?? first) with { Coefficients = found.Point };
    }

    /// <summary>The information criterion: lower is better.</summary>
    public double Criterion(Regression fit, TermSearch search) =>
        fit.Terms.Sum(term => search.PenaltyOf(term, observations.Length))
        - (2 * _model.LogPosterior(DesignOf(fit.Terms), fit.Coefficients));

    private Design DesignOf(Term[] terms) => new(terms, columns, observations, cancellation);

    private double[][] Equations(Term[] terms, Regression at) =>
        DesignOf(terms).Equations(_model.WorkingValues(DesignOf(at.Terms), at.Coefficients));

    private sealed class Design(
        Term[] terms, float[][] columns, Observation[] observations, CancellationToken cancellation) : IDesign
    {
        /// <summary>It has the coefficients' covariance.</summary>
        public Regression? LastSolved { get; private set; }

        public double Predictor(double[] coefficients, int row)
        {
            double sum = 0;
            for (int i = 0; i < terms.Length; i++)
            {
                sum += coefficients[i] * terms[i].At(columns, row);
            }

            return sum;
        }

        public double LogPrior(double[] coefficients) =>
            -terms.Zip(coefficients, (term, b) => NormalEquations.PriorPrecision(term) * b * b).Sum() / 2;

        public NewtonStep StepFrom(double[] coefficients, WorkingValue[] working)
        {
            LastSolved = Regression.Solve(terms, Equations(working));
            return new([.. LastSolved.Coefficients.Zip(coefficients, (next, now) => next - now)]);
        }

        public double[][] Equations(WorkingValue[] working)
        {
            double[] roots = Array.ConvertAll(working, one => Math.Sqrt(one.Weight));
            return NormalEquations.Of(terms, observations.Length, Write, cancellation);

            void Write(int column, int start, Span<double> values)
            {
                ReadOnlySpan<double> weights = roots.AsSpan(start, values.Length);
                if (column == terms.Length)
                {
                    for (int i = 0; i < values.Length; i++)
                    {
                        values[i] = weights[i] * (working[start + i].Predictor + working[start + i].Residual);
                    }

                    return;
                }

                (float[] first, float[] second) = (columns[terms[column].First], columns[terms[column].Second]);
                ReadOnlySpan<Observation> some = observations.AsSpan(start, values.Length);
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = weights[i] * ((double)first[some[i].Row] * second[some[i].Row]);
                }
            }
        }
    }
}
