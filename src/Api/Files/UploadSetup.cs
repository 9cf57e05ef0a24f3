using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;
using Ogive.Api.Http;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Files;

/// <summary>Adds uploads to MVC.</summary>
internal sealed class UploadSetup : IConfigureOptions<MvcOptions>
{
    public void Configure(MvcOptions options)
    {
        options.InputFormatters.Add(new UploadFormatter());
        options.Filters.Add(new AfterBinding());

        // These would consume the body before the formatter sees it, and outside the limit on its size.
        options.ValueProviderFactories.RemoveType<FormValueProviderFactory>();
        options.ValueProviderFactories.RemoveType<FormFileValueProviderFactory>();
        options.ValueProviderFactories.RemoveType<JQueryFormValueProviderFactory>();
    }

    private sealed class AfterBinding : IActionFilter
    {
        public void OnActionExecuting(ActionExecutingContext context)
        {
            if (context.HttpContext.Features.Get<FileReading>() is not null)
            {
                UploadMemory.Reclaim(context.HttpContext.Request);
            }
            else if (context.ActionArguments.Values.OfType<IFileRequest<object>>().FirstOrDefault() is { } request
                && (request.Columns ?? request.File) is not null && !OnlyGroupsClaims(request))
            {
                throw RefusalException.Invalid(
                    request.Columns is null ? "file" : "columns",
                    "Applies only with a file, sent as the part 'file' of multipart/form-data.");
            }
        }

        public void OnActionExecuted(ActionExecutedContext context)
        {
        }

        // Claims in JSON are grouped by their covariates, under the name that a file's columns have.
        private static bool OnlyGroupsClaims(IFileRequest<object> request) =>
            request is ExtractOptions { Claims: not null, File: null } && request.Columns switch
            {
                TrianglesColumns columns => columns with { Groups = null } == new TrianglesColumns(),
                ReviewColumns columns => columns with { Groups = null } == new ReviewColumns(),
                _ => false,
            };
    }
}
