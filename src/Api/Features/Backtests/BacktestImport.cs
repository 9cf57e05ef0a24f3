using Ogive.Api.Features.Claims;
using Ogive.Api.Features.Triangles;
using Ogive.Api.Files;
using Ogive.Api.Files.Tables;
using Ogive.Api.Hosting;
using Ogive.Contracts;

namespace Ogive.Api.Features.Backtests;

internal sealed class BacktestImport : FileImport<BacktestRequest>
{
    public override string Description =>
        "A triangle, in any form that reserves/triangle takes, or a row for each payment, as reserves/claims takes.";

    public override string ExampleRequest => """{ "valuations": [1, 2], "methods": ["chainLadder", "clark"] }""";

    public override int MostFiles => 2;

    protected override BacktestRequest Complete(BacktestRequest request, IReadOnlyList<Sheet> files)
    {
        RefuseBesideFile(request.Claims, "claims");
        BacktestColumns given = request.Columns ?? new BacktestColumns();
        ClaimFileColumns ofClaims = new()
        {
            Claim = given.Claim,
            Occurred = given.Occurred,
            Reported = given.Reported,
            Settled = given.Settled,
            Time = given.Time,
            Amount = given.Amount,
        };
        BacktestColumns ofTriangle =
            given with { Claim = null, Occurred = null, Reported = null, Settled = null, Time = null, Amount = null };
        bool mapsTriangle = ofTriangle != new BacktestColumns();
        var roles = ClaimRoles.Of(ofClaims);
        if (given == ofTriangle
            && (mapsTriangle || !Table.Has(files[0], roles.Reported, roles.Settled with { IsOptional = false })))
        {
            return TriangleBacktest.Completed(request, files);
        }

        TimePoint? time = request.AsAt ?? (request.Valuations is [var first, ..] ? TimePoint.Parse(first) : null);
        return mapsTriangle || files.Count > 1
            ? throw RefusalException.Invalid(
                "columns", "A history of claims is one file, and has none of a triangle's columns.")
            : request with { Claims = ClaimsFile.Read(files[0], ofClaims, request.Covariates, time) };
    }
}
