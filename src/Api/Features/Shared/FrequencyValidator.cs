using FluentValidation;
using Ogive.Contracts;

namespace Ogive.Api.Features.Shared;

internal sealed class FrequencyValidator : AbstractValidator<FrequencyModel>
{
    private const double LargestBeta = 1e6;

    public FrequencyValidator()
    {
        RuleFor(frequency => frequency.ZeroProbability).Satisfies(p => p is >= 0 and < 1, "0 or above, and below 1");
        RuleFor(frequency => frequency).SetInheritanceValidator(families => families
            .Add(new InlineValidator<PoissonModel> { v => v.RuleFor(model => model.Mean).Between(0, Sizes.MostClaims) })
            .Add(NegativeBinomial())
            .Add(new InlineValidator<BinomialModel>
            {
                v => v.RuleFor(model => model.Trials).Between(0, Sizes.MostClaims),
                v => v.RuleFor(model => model.Probability).Between(0, 1),
            })
            .Add(new InlineValidator<GeometricModel>
            {
                v => v.RuleFor(model => model.Beta).Between(1e-12, LargestBeta),
            })
            .Add(new InlineValidator<LogarithmicModel>
            {
                v => v.RuleFor(model => model.Beta).Between(1e-6, LargestBeta),
            })
            .Add(new InlineValidator<DiscreteUniformModel>
            {
                v => v.RuleFor(model => model.Min).NotNegative(),
                v => v.RuleFor(model => model.Max).Between(0, Sizes.MostClaims),
                v => v.RuleFor(model => model.Max)
                    .Must((model, max) => max >= model.Min)
                    .WithMessage("Must be at least min."),
            })
            .Add(new InlineValidator<FixedCountModel>
            {
                v => v.RuleFor(model => model.Count).Between(0, Sizes.MostClaims),
            })
            .Add(Discrete()));
    }

    public static FrequencyValidator Instance { get; } = new();

    private static InlineValidator<DiscreteFrequencyModel> Discrete()
    {
        InlineValidator<DiscreteFrequencyModel> rules = [];
        rules.RuleFor(model => model.Probabilities).Counted(1, Sizes.MostCountProbabilities).Probabilities();
        return rules;
    }

    private static InlineValidator<NegativeBinomialModel> NegativeBinomial() => new()
    {
        v => v.RuleFor(model => model.Size).Between(1e-9, 1e15),
        v => v.RuleFor(model => model.Beta)
            .Satisfies(beta => beta is > 0 and <= LargestBeta, "above 0 and at most 1e6"),
        v => v.RuleFor(model => model.Probability)
            .Satisfies(p => p is >= 1 / LargestBeta and < 1, "1e-6 or above, and below 1"),
        v => v.RuleFor(model => model.Mean).Positive(),
        v => v.RuleFor(model => model.Variance)
            .Must((model, variance) => !(variance <= model.Mean))
            .WithMessage(
                "Must be above the mean. Where they are equal use poisson, and where it is below use binomial."),
        v => v.RuleFor(model => model)
            .Must(model => model is { Size: not null, Variance: null }
                ? new[] { model.Beta, model.Probability, model.Mean }.Count(given => given is not null) == 1
                : model is { Size: null, Beta: null, Probability: null, Mean: not null, Variance: not null })
            .WithMessage(
                "Give size and beta, size and probability, size and mean, or mean and variance: one pair and no more."),
    };
}
