using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Hosting.Json;

namespace Ogive.Api.Reports;

internal enum AnswerFormat
{
    Json,
    Html,
}

/// <summary>Marks a route whose answer can also be had as a report or a table.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class ReportableAttribute : Attribute;

internal static class AnswerFormats
{
    public static AnswerFormat AskedBy(HttpRequest request) => AnswerFormat.Json;

    public static FileContentResult Render(
        this AnswerFormat format, string route, byte[]? request, byte[] answer, HttpResponse response) =>
        new(answer, ServiceJson.MediaType);
}
