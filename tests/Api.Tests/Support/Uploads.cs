using System.Text;

namespace Ogive.Api.Tests.Support;

/// <summary>Sends files to the service as a browser or curl does.</summary>
public static class Uploads
{
    /// <summary>Sends the text of a CSV file.</summary>
    public static Task<Reply> Post(string route, string csv, string? request = null) =>
        Post(route, request, ("data.csv", Encoding.UTF8.GetBytes(csv)));

    public static Task<Reply> Post(string route, string? request, params (string Name, byte[] Content)[] files) =>
        Service.Client.Call(HttpMethod.Post, $"v1/{route}", Form(request, files));

    /// <summary>Sends a data set from beside the repository, or skips a <c>[SkippableFact]</c> without it.</summary>
    public static Task<Reply> PostShared(string route, string name, string? request = null)
    {
        string path = Repository.PathOf($"../shared/data/{name}");
        Skip.IfNot(File.Exists(path), $"{name} is not in ../shared/data: its licence is not the project's.");
        return Post(route, request, (Path.GetFileName(name), File.ReadAllBytes(path)));
    }

    public static MultipartFormDataContent Form(string? request, params (string Name, byte[] Content)[] files)
    {
        MultipartFormDataContent form = [];
        foreach ((string name, byte[] content) in files)
        {
            form.Add(new ByteArrayContent(content), "file", name);
        }

        if (request is not null)
        {
            form.Add(new StringContent(request), "request");
        }

        return form;
    }
}
