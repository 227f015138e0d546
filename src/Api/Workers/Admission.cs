using EstimationApi.Contract;
using EstimationApi.Hosting;

namespace EstimationApi.Workers;

/// <summary>
/// Decides when each computation starts. A ticket gets its place and its memory together, and one
/// that must wait holds neither, so whatever fits goes past it.
/// </summary>
internal sealed class Admission(Settings settings)
{
    private const int FewestLargePlaces = 8;
    private const int PlacesForEachWorker = 2;
    private const int SmallWaitingForEachLarge = 4;

    private readonly Lock deciding = new();
    private readonly FairShare share = new(settings);
    private readonly long totalBytes = Megabytes.ToBytes(settings.TotalMemoryMegabytes);
    private readonly List<Ticket> waiting = [];
    private readonly List<Ticket> admitted = [];

    /// <summary>Long jobs keep their memory for long, so together they get half.</summary>
    public static double LongJobMegabytes(Settings settings) => settings.TotalMemoryMegabytes / 2.0;

    public static int SmallPlaces(Settings settings) => PlacesForEachWorker * settings.Workers;

    public int WaitingIn(Lane lane)
    {
        lock (deciding) return waiting.Count(ticket => ticket.Lane == lane);
    }

    /// <summary>Admits the ticket or queues it. Either way it must <see cref="Leave"/>.</summary>
    /// <exception cref="RefusalException">It would have to wait, and the queue is full.</exception>
    public void Join(Ticket ticket)
    {
        lock (deciding)
        {
            if (Fits(ticket)) admitted.Add(ticket);
            else if (MayWait(ticket)) waiting.Add(ticket);
            else throw RefusalException.Busy("The service is busy and its queue is full. Try again shortly.");
            StartAdmitted();
        }
    }

    public void Leave(Ticket ticket)
    {
        lock (deciding)
        {
            if (waiting.Remove(ticket)) return;

            admitted.Remove(ticket);
            while (NextToAdmit() is { } next)
            {
                waiting.Remove(next);
                admitted.Add(next);
            }
            StartAdmitted();
        }
    }

    /// <summary>Of those that fit, the earliest of the key that has least running.</summary>
    private Ticket? NextToAdmit() => waiting
        .Where(Fits)
        .OrderByDescending(ticket => ticket.IsLaterStep)
        .ThenBy(ticket => PlacesAround(ticket, admitted).Own)
        .FirstOrDefault();

    /// <summary>
    /// A long job is admitted to the jobs' half even while calls use it, and starts when they have
    /// ended. Otherwise a stream of calls could keep it waiting for ever.
    /// </summary>
    private void StartAdmitted()
    {
        bool allFit = admitted.Sum(ticket => ticket.Bytes) <= totalBytes;
        foreach (var ticket in admitted)
        {
            bool mayLackMemory = ticket.Lane == Lane.LongJob && ticket.Bytes > 0;
            if (allFit || !mayLackMemory) ticket.Start();
        }
    }

    private bool Fits(Ticket ticket) => HasPlace(ticket) && HasMemory(ticket);

    private bool HasPlace(Ticket ticket)
    {
        int places = ticket.Lane switch
        {
            Lane.SmallCall => SmallPlaces(settings),
            Lane.LargeCall => Math.Max(FewestLargePlaces, PlacesForEachWorker * settings.Workers),

            // The job queue has given a job its place.
            _ => int.MaxValue,
        };
        return share.Allows(PlacesAround(ticket, admitted), wanted: 1, places);
    }

    private bool HasMemory(Ticket ticket)
    {
        if (ticket.Bytes == 0) return true;

        var longJobs = BytesAround(ticket, admitted.Where(other => other.Lane == Lane.LongJob));
        if (ticket.Lane == Lane.LongJob)
        {
            // One that needs more than half was accepted under other limits, and runs alone.
            long half = (long)Megabytes.ToBytes(LongJobMegabytes(settings));
            return longJobs.Total == 0 || share.Allows(longJobs, ticket.Bytes, half);
        }

        var rest = BytesAround(ticket, admitted.Where(other => other.Lane != Lane.LongJob));
        return share.Allows(rest, ticket.Bytes, totalBytes - longJobs.Total);
    }

    private bool MayWait(Ticket ticket)
    {
        int places = ticket.Lane switch
        {
            Lane.SmallCall => SmallWaitingForEachLarge * settings.MaxWaitingCalls,
            Lane.LargeCall => settings.MaxWaitingCalls,
            _ => int.MaxValue,
        };
        return ticket.IsLaterStep || share.Allows(PlacesAround(ticket, waiting), wanted: 1, places);
    }

    private static Usage PlacesAround(Ticket ticket, List<Ticket> tickets) =>
        Split(ticket.Owner, tickets, other => other.Lane == ticket.Lane ? 1 : 0);

    private static Usage BytesAround(Ticket ticket, IEnumerable<Ticket> tickets) =>
        Split(ticket.Owner, tickets, other => other.Bytes);

    private static Usage Split(string owner, IEnumerable<Ticket> tickets, Func<Ticket, long> amount)
    {
        long own = 0;
        long others = 0;
        foreach (var ticket in tickets)
        {
            if (ticket.Owner == owner) own += amount(ticket);
            else others += amount(ticket);
        }
        return new(own, others);
    }
}
