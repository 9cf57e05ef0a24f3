using Ogive.Api.Features.Triangles;
using Ogive.Api.Files;
using Ogive.Contracts;

namespace Ogive.Api.Features.Backtests;

internal sealed class BacktestImport : FileImport<BacktestRequest>
{
    public override string Description => "A triangle, in any form that reserves/triangle takes.";

    public override string ExampleRequest => """{ "valuations": [1, 2], "methods": ["chainLadder", "clark"] }""";

    public override int MostFiles => 2;

    protected override BacktestRequest Complete(BacktestRequest request, IReadOnlyList<Sheet> files) =>
        TriangleBacktest.Completed(request, files);
}
