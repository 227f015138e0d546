using System.Buffers;
using Microsoft.AspNetCore.Connections;

namespace EstimationApi.Hosting;

/// <summary>
/// Gives the server larger buffers than its own 4 KB, each of which takes a system call to fill. Receiving a large body
/// then takes about half the processor time.
/// </summary>
internal sealed class SocketBuffers : IMemoryPoolFactory<byte>
{
    // Twice this would go to the large object heap.
    private const int BufferBytes = 64 << 10;

    public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => new Pool();

    private sealed class Pool : MemoryPool<byte>
    {
        public override int MaxBufferSize => BufferBytes;

        public override IMemoryOwner<byte> Rent(int minBufferSize = -1) => Shared.Rent(Math.Max(minBufferSize, BufferBytes));

        protected override void Dispose(bool disposing)
        {
        }
    }
}
