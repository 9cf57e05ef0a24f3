using FluentValidation;
using Ogive.Api.Features.Shared;
using Ogive.Api.Features.Triangles;
using Ogive.Contracts;

namespace Ogive.Api.Features.Backtests;

internal sealed class BacktestValidator : AbstractValidator<BacktestRequest>
{
    private const int MostValuations = 60;
    private const int MostMethods = 20;

    public BacktestValidator()
    {
        RuleFor(request => request.Valuations).Counted(1, MostValuations);
        RuleFor(request => request.Methods).Counted(1, MostMethods)
            .Each(method => method is null ? "Must not be null." : null);
        When(request => !(request.Methods?.Count > MostMethods || request.Valuations?.Count > MostValuations), () =>
        {
            RuleForEach(request => request.Methods).SetValidator(new BacktestMethodValidator());
            RuleFor(request => request).Custom((request, context) =>
            {
                foreach ((string path, string message) in new TriangleBacktest(request).Faults().Take(20))
                {
                    context.AddFailure(path, message);
                }
            });
        });
    }
}

internal sealed class BacktestMethodValidator : TriangleOptionsValidator<BacktestMethod>
{
    private const int LongestName = 100;

    public BacktestMethodValidator()
        : base(TriangleBacktest.KindOf) => RuleFor(method => method.Name)
        .Must(name => name is null or { Length: > 0 and <= LongestName })
        .WithMessage($"Must have from 1 to {LongestName} characters.");
}
