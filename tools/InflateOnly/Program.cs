// The floor for decoding a lattice: a process, published as Assay is, that inflates a zlib file and does nothing else.
using System.IO.Compression;

using var input = new ZLibStream(File.OpenRead(args[0]), CompressionMode.Decompress);
byte[] block = new byte[1 << 18];
long total = 0;
while (input.Read(block) is > 0 and var read)
    total += read;
return total > 0 ? 0 : 1;
