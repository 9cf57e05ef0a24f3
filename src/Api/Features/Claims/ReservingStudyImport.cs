using Ogive.Api.Files;
using Ogive.Api.Files.Tables;
using Ogive.Api.Hosting;
using Ogive.Contracts;

namespace Ogive.Api.Features.Claims;

internal sealed class ReservingStudyImport : FileImport<ReservingStudyRequest>
{
    public override string Description =>
        "A row for each settled claim, with its total as the amount, and optionally reported and settled.";

    public override string ExampleRequest => """{ "sizes": [500], "replications": 5 }""";

    protected override ReservingStudyRequest Complete(ReservingStudyRequest request, IReadOnlyList<Sheet> files)
    {
        RefuseBesideFile(request.Totals, "totals");
        if (request.Columns is { } columns && (columns.Claim ?? columns.Occurred ?? columns.Time) is not null)
        {
            throw RefusalException.Invalid(
                "columns", "A file of totals has only the roles amount, reported and settled.");
        }

        var roles = ClaimRoles.Of(request.Columns);
        (Role report, Role amount) =
            (roles.Reported with { IsOptional = true }, roles.Amount with { TakesOnlyNumbers = true });
        var table = Table.Read(files[0], amount, report, roles.Settled);
        if (table.RowCount > ClaimLimits.MostGeneratedClaims)
        {
            throw RefusalException.TooLarge(
                $"The file has {table.RowCount:N0} totals, and the limit is {ClaimLimits.MostGeneratedClaims:N0}.");
        }

        bool asDates = request.Valuation?.Date is not null;
        var reported = TimeColumn.Of(table.Find(report), asDates);
        var settled = TimeColumn.Of(table.Find(roles.Settled), asDates);
        bool hasTimes = reported is not null && settled is not null;
        (string Name, string[] Values)[] covariates =
            [.. ClaimsFile.Named(table, request.Covariates ?? []).Select(named => (named.Name, named.Column.Texts()))];
        return request with
        {
            Totals =
            [
                .. table[amount].Amounts().Select((total, row) => new ClaimTotal
                {
                    Amount = total,
                    Reported = hasTimes ? reported![row] : null,
                    Settled = hasTimes ? settled![row] : null,
                    Covariates = covariates.Length > 0
                        ? covariates.ToDictionary(one => one.Name, one => one.Values[row])
                        : null,
                }),
            ],
        };
    }
}
