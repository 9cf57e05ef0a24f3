using Ogive.Contracts;

namespace Ogive.Api.Operations;

/// <summary>
/// What reading a request's files adds to its answer. The reader leaves it among the features of the HTTP context.
/// </summary>
public sealed record FileReading(InputReport Input, IReadOnlyList<AnswerWarning> Warnings);
