namespace EstimationApi.Tables;

/// <summary>
/// A workbook's bytes, as its reader sees them. Reading stops when the caller has left, and when
/// the file makes the reader go round: many sheets may point to one large part.
/// </summary>
internal sealed class WorkbookStream(ArraySegment<byte> bytes, CancellationToken cancellation)
    : MemoryStream(bytes.Array!, bytes.Offset, bytes.Count)
{
    private const long MostPasses = 12;
    private const long LeastAllowance = 1 << 20;

    private long allowance = LeastAllowance + MostPasses * bytes.Count;

    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        int read = base.Read(buffer, offset, count);

        // A read at the end counts too, or a loop of them would never stop.
        allowance -= Math.Max(read, 1);
        return allowance >= 0 ? read : throw new InvalidDataException();
    }
}
