using Microsoft.AspNetCore.Mvc.Formatters;
using Ogive.Api.Files.Formats;
using Ogive.Api.Http;
using Ogive.Api.Http.Json;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Files;

/// <summary>Binds a multipart body to the request of a route that has a <see cref="FileImport"/>.</summary>
internal sealed class UploadFormatter : InputFormatter
{
    public const string MediaType = "multipart/form-data";

    public UploadFormatter() => SupportedMediaTypes.Add(MediaType);

    public override Task<InputFormatterResult> ReadAsync(InputFormatterContext context) =>
        ReadRequestBodyAsync(context);

    public override async Task<InputFormatterResult> ReadRequestBodyAsync(InputFormatterContext context)
    {
        HttpContext http = context.HttpContext;
        FileImport import = FileImport.ByRequestType[context.ModelType];
        (IFileRequest<object> request, Sheet[] sheets) = await ReadSheetsAsync(http, import);

        // The calls that read the body hold it for as long as they are on the stack.
        await Task.Yield();
        UploadMemory.Reclaim(http.Request);
        UploadMemory.Watch(http);
        try
        {
            object complete = import.Complete(request, sheets);
            http.Features.Set(ReadingOf(sheets, faults: []));
            Array.ForEach(sheets, sheet => sheet.Release());
            return InputFormatterResult.Success(complete);
        }
        catch (RefusalException refusal) when (request.File?.Preview > 0)
        {
            http.Features.Set(ReadingOf(sheets, refusal.Errors?.Keys ?? []));
            throw;
        }
    }

    protected override bool CanReadType(Type type) => FileImport.ByRequestType.ContainsKey(type);

    private static async Task<(IFileRequest<object>, Sheet[])> ReadSheetsAsync(HttpContext http, FileImport import)
    {
        UploadMemory.Reclaim(http.Request);
        Upload upload = await Upload.SplitAsync(
            await RequestBody.ReadAsync(http.Request), http.Request.ContentType, import.MostFiles);
        UploadMemory.Reclaim(http.Request);
        var request = (IFileRequest<object>)RequestJson.Read(upload.Request, import.RequestType, http.RequestAborted);
        Sheet[] sheets = [.. upload.Files.Select(file => SheetReader.Read(
            file, request.File ?? new FileSettings(), isOneOfSeveral: upload.Files.Count > 1, http.RequestAborted))];
        return (request, sheets);
    }

    private static FileReading ReadingOf(Sheet[] sheets, IEnumerable<string> faults)
    {
        InputReport[] reports =
            [.. sheets.Select(sheet => sheet.Log.ToReport() with { Preview = Preview.Of(sheet, faults) })];
        return new(
            reports[0] with { OtherFiles = reports.Length > 1 ? reports[1..] : null },
            [.. sheets.SelectMany(sheet => sheet.Log.Warnings)]);
    }
}
