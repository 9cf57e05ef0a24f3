using FluentValidation;
using Ogive.Contracts;

namespace Ogive.Api.Features.Shared;

/// <summary>
/// Requires a family's own two parameters, or its mean and standard deviation, and never some of each.
/// </summary>
internal class TwoParameterValidator<TModel> : InlineValidator<TModel>
    where TModel : TwoParameterModel
{
    public TwoParameterValidator(
        string firstName, Func<TModel, double?> first, string secondName, Func<TModel, double?> second)
    {
        string choice = $"Give {firstName} and {secondName}, or mean and standardDeviation";
        RuleFor(model => model.Mean).Positive();
        RuleFor(model => model.StandardDeviation).Positive();
        RuleFor(model => model.StandardDeviation)
            .Must((model, deviation) =>
                !(deviation > 0 && model.Mean > 0) || deviation / model.Mean is >= 1e-4 and <= 1e4)
            .WithMessage("Must be from 0.0001 to 10,000 times the mean.");
        RuleFor(model => model).Custom((model, context) =>
        {
            bool byMoments = (model.Mean ?? model.StandardDeviation) is not null;
            if (byMoments && (first(model) ?? second(model)) is not null)
            {
                context.AddFailure($"{choice}, but not some of each.");
                return;
            }

            (string Name, double? Value)[] needed = byMoments
                ? [("mean", model.Mean), ("standardDeviation", model.StandardDeviation)]
                : [(firstName, first(model)), (secondName, second(model))];
            foreach ((string name, _) in needed.Where(parameter => parameter.Value is null))
            {
                context.AddFailure(name, $"Is required. {choice}.");
            }
        });
    }
}

internal sealed class ShapeScaleValidator<TModel> : TwoParameterValidator<TModel>
    where TModel : ShapeScaleModel
{
    public ShapeScaleValidator()
        : base("shape", model => model.Shape, "scale", model => model.Scale)
    {
        RuleFor(model => model.Shape).Shape();
        RuleFor(model => model.Scale).Positive();
    }
}

internal static class ShapeRule
{
    /// <summary>The incomplete gamma function takes the root of its shape in steps, so a shape has a limit.</summary>
    public static IRuleBuilderOptions<T, TNumber> Shape<T, TNumber>(this IRuleBuilder<T, TNumber> rule) =>
        rule.Satisfies(shape => shape is > 0 and <= 1e9, "above 0 and at most 1e9");
}
