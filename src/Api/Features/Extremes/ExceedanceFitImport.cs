using Ogive.Api.Features.Fits;
using Ogive.Api.Files;
using Ogive.Api.Files.Tables;
using Ogive.Api.Hosting;
using Ogive.Contracts;

namespace Ogive.Api.Features.Extremes;

internal sealed class ExceedanceFitImport : FileImport<ExceedanceFitRequest>
{
    private const string Reference = "reference";
    private const string Candidate = "candidate";
    private const int MostNamesShown = 10;

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public override string Description =>
        "A row for each claim, with its date and amount. Send the reference's file and then the candidate's, or one "
        + "file with a portfolio column.";

    public override int MostFiles => 2;

    protected override ExceedanceFitRequest Complete(ExceedanceFitRequest request, IReadOnlyList<Sheet> files)
    {
        RefuseBesideFile(request.Reference, Reference);
        RefuseBesideFile(request.Candidate, Candidate);
        FitRoles roles = new(new FitColumns { Amount = request.Columns?.Amount, Date = request.Columns?.Date });
        if (files is [var only])
        {
            return FromOneFile(request, only, roles);
        }

        if (request.Columns?.Portfolio is not null)
        {
            throw RefusalException.Invalid("columns.portfolio", "Applies only to one file that holds both portfolios.");
        }

        bool swapped = AnyCase.Equals(files[0].Part, Candidate) || AnyCase.Equals(files[1].Part, Reference);
        DatedClaim[] Read(Sheet sheet) => Claims(request, Table.Read(sheet, roles.Date, roles.Amount), roles);
        return request with { Reference = Read(files[swapped ? 1 : 0]), Candidate = Read(files[swapped ? 0 : 1]) };
    }

    private static ExceedanceFitRequest FromOneFile(ExceedanceFitRequest request, Sheet sheet, FitRoles roles)
    {
        Role portfolio = new("portfolio", request.Columns?.Portfolio)
        {
            Synonyms = ["book", "line", "line of business", "lob", "portfolio name"],
            Fallbacks = ["segment", "group", "company", "product"],
        };
        Table table = Table.Read(sheet, roles.Date, roles.Amount, portfolio);
        DatedClaim[] claims = Claims(request, table, roles);
        string[] owners = table[portfolio].Texts();
        table[portfolio].Require(i => owners[i].Length > 0, "names no portfolio.");
        (string reference, string candidate) = Names(request, [.. owners.Distinct(AnyCase)], sheet);

        DatedClaim[] Of(string name) => [.. claims.Where((_, i) => AnyCase.Equals(owners[i], name))];
        request = request with
        {
            Reference = Of(reference),
            Candidate = Of(candidate),
            ReferenceName = reference,
            CandidateName = candidate,
        };
        if (claims.Length - request.Reference.Count - request.Candidate.Count is > 0 and var others)
        {
            sheet.Log.Warn("otherPortfolios", $"{others:N0} claims of other portfolios are not used.");
        }

        return request;
    }

    private static (string Reference, string Candidate) Names(ExceedanceFitRequest request, string[] found, Sheet sheet)
    {
        string listed = string.Join(", ", found.Take(MostNamesShown).Select(name => $"'{Spelling.Shorten(name)}'"));
        string? Find(string? given, string role) => found.FirstOrDefault(name => AnyCase.Equals(name, given ?? role))
            ?? (given is null
                ? null
                : throw RefusalException.Invalid($"{role}Name", $"Is not among the portfolios: {listed}."));

        string? reference = Find(request.ReferenceName, Reference);
        string? candidate = Find(request.CandidateName, Candidate);
        if (found.Length == 2 && reference is null && candidate is null)
        {
            sheet.Log.Warn(
                "referenceAssumed",
                $"'{Spelling.Shorten(found[0])}' comes first, so it is the reference. Set referenceName to choose.");
        }

        reference ??= found.Length == 2 ? found.First(name => name != candidate) : null;
        candidate ??= found.Length == 2 ? found.First(name => name != reference) : null;
        return reference is not null && candidate is not null && reference != candidate
            ? (reference, candidate)
            : throw RefusalException.Invalid(
                reference is null ? "referenceName" : "candidateName",
                $"Two different portfolios are needed, and the portfolio column has {found.Length:N0}: {listed}. "
                + "Name two in referenceName and candidateName, or send a file for each.");
    }

    private static DatedClaim[] Claims(ExceedanceFitRequest request, Table table, FitRoles roles)
    {
        DateOnly[] dates = table[roles.Date].Dates();
        double[] amounts = table[roles.Amount].Amounts();
        for (int i = 0; i < dates.Length; i++)
        {
            if (ExceedanceFitValidator.DateFault(request, dates[i]) is { } ofDate)
            {
                throw table[roles.Date].Fault(i, ofDate);
            }

            if (ExceedanceFitValidator.AmountFault(request, amounts[i]) is { } ofAmount)
            {
                throw table[roles.Amount].Fault(i, ofAmount);
            }
        }

        return [.. dates.Zip(amounts, (date, amount) => new DatedClaim { Date = date, Amount = amount })];
    }
}
