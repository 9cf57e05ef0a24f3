namespace Ogive.Api.Tests.Support;

/// <summary>The checkout that the tests were built from.</summary>
public static class Repository
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Ogive.slnx")) ? folder.FullName : FindRoot(folder.Parent!);
}
