namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>All that the model remembers of a claim's past. The default is a claim just reported.</summary>
internal struct ClaimState
{
    public int Events;

    /// <summary>The number of positive payments.</summary>
    public int Payments;

    /// <summary>The age at the last event.</summary>
    public double Age;

    /// <summary>That age as the feature <see cref="Feature.LogAge"/> had it.</summary>
    public double LogAge;

    public PaymentKind LastKind;

    public LevelEstimate Level;

    public readonly bool MayBeLumpSum => Payments > 0 && LastKind != PaymentKind.LumpSum;

    /// <summary>Moves past an event, whose features have been written.</summary>
    public void Pass(double age, PaymentKind kind, ReadOnlySpan<double> features)
    {
        Events++;
        Payments += kind == PaymentKind.Recovery ? 0 : 1;
        Age = age;
        LogAge = features[Feature.LogAge];
        LastKind = kind;
    }
}
