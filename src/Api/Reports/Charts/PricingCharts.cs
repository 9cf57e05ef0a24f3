using Ogive.Contracts;

namespace Ogive.Api.Reports.Charts;

/// <summary>What a treaty takes off the gross loss, and how a portfolio's capital is shared.</summary>
internal static class PricingCharts
{
    public static IEnumerable<Chart> Of(ReinsuranceAnswer answer)
    {
        (string Name, LossPart? Part)[] parts = [("Gross", answer.Gross), ("Net", answer.Net), ("Ceded", answer.Ceded)];
        return
        [
            DistributionCharts.Tails(
                "Gross, net and ceded",
                "Total",
                from named in parts where named.Part is not null select ((string?)named.Name, named.Part!.Summary)),
            Chart.Bars(
                "Layers",
                answer.Layers,
                NameOf,
                ("Expected loss", layer => layer.Summary.Mean),
                ("Pure premium", layer => layer.PurePremium)),
            .. DistributionCharts.Of(answer.Net?.Summary, "Net"),
        ];
    }

    public static IEnumerable<Chart> Of(PortfolioAnswer answer)
    {
        IEnumerable<Chart> allocation = answer.Summary.Levels.Index()
            .OrderByDescending(row => row.Item.Level)
            .Take(1)
            .Select(top => Chart.Bars(
                $"Allocation of TVaR {DistributionCharts.Percent(top.Item.Level)}",
                answer.Lines,
                line => line.Name,
                ("Stand-alone", line => line.Summary.Levels[top.Index].TailValueAtRisk),
                ("Allocated", line => line.Allocations[top.Index].TailValueAtRisk)));
        return [.. DistributionCharts.Of(answer.Summary, "Total"), .. allocation];
    }

    public static string NameOf(PricedCover layer) =>
        $"{(layer.Terms.Limit is { } limit ? Wording.Tick(limit) : "Unlimited")} xs "
        + Wording.Tick(layer.Terms.Attachment);
}
