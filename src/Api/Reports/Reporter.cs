using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Hosting.Json;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Reports;

/// <summary>Sends an answer in the format asked for. It starts from JSON, as a job's stored answer does.</summary>
internal sealed class Reporter(IEnumerable<Operation> operations)
{
    /// <param name="request">The request's JSON, which only a page shows.</param>
    public FileContentResult Render(
        AnswerFormat format, string route, byte[]? request, byte[] json, HttpResponse response)
    {
        response.Headers.Vary = "Accept";
        response.Headers.XContentTypeOptions = "nosniff";
        if (format == AnswerFormat.Json)
        {
            return new FileContentResult(json, ServiceJson.MediaType);
        }

        Type type = operations.First(operation => operation.Route == route).AnswerType;
        var answer = (Answer)JsonSerializer.Deserialize(json, type, ServiceJson.Reading)!;
        if (format == AnswerFormat.Html)
        {
            response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'";
            string page = ReportPage.Of(route, request!, json, answer);
            return new FileContentResult(Encoding.UTF8.GetBytes(page), "text/html; charset=utf-8");
        }

        // A table has no place for warnings, and they must not be lost.
        response.Headers["Ogive-Warnings"] =
            string.Join(", ", AllWarnings.Of(answer).Select(one => one.Code).Distinct());
        return new FileContentResult(CsvTable.Of(MainTable.Of(answer)), "text/csv; charset=utf-8")
        {
            FileDownloadName = $"{route.Replace('/', '-')}.csv",
        };
    }
}
