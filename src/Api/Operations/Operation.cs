using FluentValidation;
using Ogive.Api.Hosting;
using Ogive.Contracts;

namespace Ogive.Api.Operations;

/// <summary>
/// Maps one kind of request to its calculation. It is stateless, and knows nothing of HTTP or of jobs.
/// </summary>
public abstract class Operation
{
    /// <summary>The route after /v1/. Stored jobs name their operation by it, so it never changes.</summary>
    public abstract string Route { get; }

    public abstract Type RequestType { get; }

    public abstract Type AnswerType { get; }

    /// <summary>Throws a 400 that names every fault.</summary>
    public abstract void Validate(object request);

    public abstract bool IsValid(object request);

    /// <inheritdoc cref="Operation{TRequest, TAnswer}.PlanFor(TRequest, long)"/>
    public abstract Plan PlanFor(object request, long spareSeed);
}

/// <inheritdoc/>
public abstract class Operation<TRequest, TAnswer>(IValidator<TRequest> validator) : Operation
    where TRequest : class
    where TAnswer : Answer
{
    public sealed override Type RequestType => typeof(TRequest);

    public sealed override Type AnswerType => typeof(TAnswer);

    public sealed override void Validate(object request)
    {
        FluentValidation.Results.ValidationResult result = validator.Validate((TRequest)request);
        if (!result.IsValid)
        {
            throw RefusalException.Invalid(
                result.Errors.Select(error => (JsonPath(error.PropertyName), error.ErrorMessage)));
        }
    }

    public sealed override bool IsValid(object request) => validator.Validate((TRequest)request).IsValid;

    public sealed override Plan PlanFor(object request, long spareSeed) => PlanFor((TRequest)request, spareSeed);

    /// <summary>
    /// The work for a valid request. Planning is quick, and gives the same plan each time: every replica that takes
    /// part in a job plans it again. Asking for curves must not change the chunks, which a job's report reuses.
    /// </summary>
    /// <param name="spareSeed">
    /// The seed to use, and to state in the answer, if the request needs one and gives none.
    /// </param>
    protected abstract Plan PlanFor(TRequest request, long spareSeed);

    private static string JsonPath(string propertyPath) => propertyPath.Length == 0
        ? Hosting.Json.RequestJson.Root
        : string.Join('.', propertyPath
            .Split('.', StringSplitOptions.RemoveEmptyEntries)
            .Select(System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName));
}
