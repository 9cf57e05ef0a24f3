using FluentValidation;
using Ogive.Contracts;

namespace Ogive.Api.Features.Shared;

internal sealed class SeverityValidator : AbstractValidator<SeverityModel>
{
    public SeverityValidator()
    {
        RuleLevelCascadeMode = CascadeMode.Stop;
        RuleFor(severity => severity)
            .Must(severity => severity.Parts().Count() <= Sizes.MostSeverityParts)
            .WithMessage($"A severity may be built from at most {Sizes.MostSeverityParts} others.")
            .Must(severity => severity.ValueCount() <= Sizes.MostValues)
            .WithMessage($"A severity may list at most {Sizes.MostValues:N0} values in all.")
            .SetInheritanceValidator(AddFamilies);
    }

    public static SeverityValidator Instance { get; } = new();

    private void AddFamilies(
        FluentValidation.Validators.PolymorphicValidator<SeverityModel, SeverityModel> families) => families
        .Add(new InlineValidator<ExponentialModel> { v => v.RuleFor(model => model.Scale).Positive() })
        .Add(new ShapeScaleValidator<GammaModel>())
        .Add(new ShapeScaleValidator<WeibullModel>())
        .Add(new ShapeScaleValidator<LoglogisticModel>())
        .Add(new ShapeScaleValidator<InverseGammaModel>())
        .Add(new ShapeScaleValidator<ParetoModel>
        {
            v => v.RuleFor(model => model.StandardDeviation)
                .Must((model, deviation) => !(deviation <= model.Mean))
                .WithMessage("Must be above the mean: that of a Pareto distribution always is."),
        })
        .Add(new TwoParameterValidator<LognormalModel>("mu", model => model.Mu, "sigma", model => model.Sigma)
        {
            v => v.RuleFor(model => model.Sigma).Positive(),
        })
        .Add(new InlineValidator<SingleParameterParetoModel>
        {
            v => v.RuleFor(model => model.Shape).Shape(),
            v => v.RuleFor(model => model.Min).Positive(),
        })
        .Add(new InlineValidator<BurrModel>
        {
            v => v.RuleFor(model => model.Shape1).Shape(),
            v => v.RuleFor(model => model.Shape2).Shape(),
            v => v.RuleFor(model => model.Scale).Positive(),
        })
        .Add(new InlineValidator<GeneralizedParetoModel>
        {
            v => v.RuleFor(model => model.Shape).Between(-100, 100),
            v => v.RuleFor(model => model.Scale).Positive(),
            v => v.RuleFor(model => model.Location).NotNegative(),
        })
        .Add(new InlineValidator<InverseGaussianModel>
        {
            v => v.RuleFor(model => model.Mean).Positive(),
            v => v.RuleFor(model => model.Shape).Positive(),
        })
        .Add(Empirical())
        .Add(Discrete())
        .Add(Mixture())
        .Add(new InlineValidator<SplicedModel>
        {
            v => v.RuleFor(model => model.Body).SetValidator(this),
            v => v.RuleFor(model => model.Tail).SetValidator(this),
            v => v.RuleFor(model => model.Threshold).Positive(),
            v => v.RuleFor(model => model.TailProbability).Satisfies(p => p is > 0 and < 1, "strictly between 0 and 1"),
        });

    private static InlineValidator<EmpiricalModel> Empirical()
    {
        InlineValidator<EmpiricalModel> rules = [];
        rules.RuleFor(model => model.Values).Counted(1, Sizes.MostValues).EachNotNegative();
        return rules;
    }

    private static InlineValidator<DiscreteSeverityModel> Discrete()
    {
        InlineValidator<DiscreteSeverityModel> rules = [];
        rules.RuleFor(model => model.Values).Counted(1, Sizes.MostValues).EachNotNegative();
        rules.RuleFor(model => model.Probabilities).Probabilities();
        rules.RuleFor(model => model.Probabilities)
            .Must((model, probabilities) => probabilities.Count == model.Values.Count)
            .WithMessage(model => $"Must have one item for each of the {model.Values.Count} values.");
        return rules;
    }

    private InlineValidator<MixtureModel> Mixture()
    {
        InlineValidator<MixtureModel> rules = [];
        rules.RuleForEach(model => model.Components).SetValidator(this);
        rules.RuleFor(model => model.Weights).Probabilities();
        rules.RuleFor(model => model.Weights)
            .Must((model, weights) => weights.Count == model.Components.Count)
            .WithMessage(model => $"Must have one item for each of the {model.Components.Count} components.");
        return rules;
    }
}
