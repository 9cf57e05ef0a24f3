using Ogive.Contracts;

namespace Ogive.Api.Operations;

internal static class AnswerStamp
{
    /// <summary>Adds what every answer states and no operation needs to know.</summary>
    public static Answer Stamped(this Answer answer, FileReading? file) => answer with
    {
        EngineVersion = Engine.Version,
        Input = file?.Input,
        Warnings = [.. (file?.Warnings ?? []).Concat(answer.Warnings).Distinct()],
    };
}
