using System.Runtime.CompilerServices;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>A <see cref="ClaimState"/> as a path begins from it. Ages are in the book's mean ages.</summary>
/// <param name="waited">What <see cref="Clock.Waited"/> says of the time since the last event.</param>
/// <param name="firstAge">The claim's age when the path begins.</param>
internal readonly struct PathStart(in ClaimState state, double meanAge, double reported, double waited, double firstAge)
{
    private readonly float _explained = (float)state.Level.Explained;
    private readonly float _innovation = (float)state.Level.Innovation;
    private readonly float _events = state.Events;
    private readonly float _payments = state.Payments;
    private readonly float _age = (float)(state.Age / meanAge);
    private readonly float _logAge = (float)state.LogAge;
    private readonly float _kind = (int)state.LastKind;
    private readonly float _reported = (float)reported;
    private readonly float _waited = (float)waited;
    private readonly float _firstAge = (float)(firstAge / meanAge);

    /// <param name="level">The claim's level as the path's draw of the coefficients reads it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Columns paths, int slot, float level)
    {
        Span<float> path = paths.From(slot, PathColumn.FirstAge);
        path[PathColumn.Level * Columns.Slots] = level;
        path[PathColumn.Explained * Columns.Slots] = _explained;
        path[PathColumn.Innovation * Columns.Slots] = _innovation;
        path[PathColumn.Events * Columns.Slots] = _events;
        path[PathColumn.Payments * Columns.Slots] = _payments;
        path[PathColumn.Age * Columns.Slots] = _age;
        path[PathColumn.LogAge * Columns.Slots] = _logAge;
        path[PathColumn.Kind * Columns.Slots] = _kind;
        path[PathColumn.Reported * Columns.Slots] = _reported;
        path[PathColumn.Waited * Columns.Slots] = _waited;
        path[PathColumn.FirstAge * Columns.Slots] = _firstAge;
    }
}
