using System.Text;
using System.Text.Json;
using Ogive.Api.Files;
using Ogive.Api.Files.Extracts;
using Ogive.Api.Files.Formats;
using Ogive.Contracts;

namespace Ogive.Api.Tests.Files.Extracts;

/// <summary>What the reader makes of an extract, with each claim as a line of text.</summary>
internal sealed record Histories(ClaimRecord[] Claims, InputReport Input, string[] WarningCodes)
{
    /// <param name="csv">With | between its rows.</param>
    /// <param name="request">As reserves/claims takes it.</param>
    public static Histories Of(string csv, string request = "{}")
    {
        ClaimsReserveRequest given = JsonSerializer.Deserialize<ClaimsReserveRequest>(request, OgiveJson.Options)!;
        UploadedFile file = new("file", null, Encoding.UTF8.GetBytes(csv.Replace('|', '\n')));
        Sheet sheet = SheetReader.Read(file, given.File ?? new FileSettings(), false, CancellationToken.None);
        ClaimHistories claims = new(sheet, given.Columns, given.Valuation);
        return new(
            [.. Enumerable.Range(0, claims.Count).Select(claim => claims.Records[claim])],
            sheet.Log.ToReport(),
            [.. sheet.Log.Warnings.Select(warning => warning.Code)]);
    }

    public static string Line(ClaimRecord claim) => $"{claim.Id} {claim.Reported}..{claim.Settled}"
        + string.Concat(claim.Payments!.Select(payment => $" {payment.Time}:{payment.Amount}"))
        + string.Concat((claim.Estimates ?? []).Select(estimate => $" {estimate.Time}={estimate.CaseReserve}"));

    public override string ToString() => string.Join("; ", Claims.OrderBy(claim => claim.Id).Select(Line));
}
