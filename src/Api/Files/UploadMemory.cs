namespace Ogive.Api.Files;

/// <summary>
/// A large upload leaves hundreds of megabytes of dead buffers, which the collector would keep until the heap had
/// nearly doubled. Collecting before it is read and before it is calculated takes milliseconds, as little is alive.
/// </summary>
internal static class UploadMemory
{
    private const int LargeFromBytes = 8 << 20;

    public static void ReclaimAround(HttpRequest request)
    {
        if (request.ContentLength > LargeFromBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
