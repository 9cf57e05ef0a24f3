namespace Ogive.Api.Files;

/// <summary>
/// A large upload leaves hundreds of megabytes of dead buffers, which the collector would keep until the heap had
/// nearly doubled. So it is collected between the stages of its reading, when little is alive, and closely watched.
/// </summary>
internal static class UploadMemory
{
    private const int LargeFromBytes = 8 << 20;
    private const long LeastGrowth = 20 << 20;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(25);

    public static void Reclaim(HttpRequest request)
    {
        if (request.ContentLength > LargeFromBytes)
        {
            // Compacting copies what is alive, and would otherwise ask for more memory to copy it to.
            GC.Collect();
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>Until the call ends, collects whenever the heap has grown by an eighth.</summary>
    public static void Watch(HttpContext context)
    {
        if (context.Request.ContentLength > LargeFromBytes)
        {
            PeriodicTimer looks = new(BetweenLooks);
            context.Response.RegisterForDispose(looks);
            _ = WatchAsync(looks);
        }
    }

    private static async Task WatchAsync(PeriodicTimer looks)
    {
        long least = GC.GetTotalMemory(false);
        while (await looks.WaitForNextTickAsync())
        {
            long now = GC.GetTotalMemory(false);
            least = Math.Min(least, now);
            if (now - least > Math.Max(LeastGrowth, least / 8))
            {
                GC.Collect();
                least = GC.GetTotalMemory(false);
            }
        }
    }
}
