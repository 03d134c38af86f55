using System.IO.Compression;
using System.Runtime.CompilerServices;
using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Coordinator.Files.Elevation;

/// <summary>A grid as one short text: its numbers, each height as the step from the one before, zlib, then base 64.</summary>
internal static class PackedGrid
{
    private const byte Version = 1;
    private const int MostTiles = 100_000;

    /// <summary>A running mission is written out at every change, and its grid never changes.</summary>
    private static readonly ConditionalWeakTable<TerrainGrid, string> Texts = [];

    public static string Pack(TerrainGrid grid) => Texts.GetValue(grid, static whole =>
    {
        using var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(new BufferedStream(new ZLibStream(bytes, CompressionLevel.Optimal))))
        {
            writer.Write(Version);
            Write(writer, [whole.SouthWest.East, whole.SouthWest.North, whole.NorthEast.East, whole.NorthEast.North]);
            writer.Write(whole.Layers.Length);
            Array.ForEach(whole.Layers, layer => Write(writer, layer));
        }

        return Convert.ToBase64String(bytes.ToArray());
    });

    /// <summary>Null for a text that is not a sound grid.</summary>
    public static TerrainGrid? Unpack(string text)
    {
        try
        {
            using var reader = new BinaryReader(
                new BufferedStream(new ZLibStream(new MemoryStream(Convert.FromBase64String(text)), CompressionMode.Decompress)));
            if (reader.ReadByte() != Version)
            {
                return null;
            }

            var tilesLeft = MostTiles;
            var southWest = new Flat(reader.ReadDouble(), reader.ReadDouble());
            var northEast = new Flat(reader.ReadDouble(), reader.ReadDouble());
            var half = (northEast - southWest) * 0.5;
            var grid = new TerrainGrid(southWest, northEast, Several(() => new TerrainLayer(
                new(southWest + half, half, Factors(), Factors()),
                Several(() => new TerrainTile(reader.ReadInt32(), reader.ReadInt32(), reader.ReadDouble(), Posts(), Posts())))));

            // Reading past the end checks the sum.
            return reader.BaseStream.ReadByte() < 0 && grid.IsSound() ? grid : null;

            double[] Factors() => [.. Enumerable.Range(0, Lattice.Terms).Select(_ => reader.ReadDouble())];

            T[] Several<T>(Func<T> read) => reader.ReadInt32() is > 0 and var count && (tilesLeft -= count) >= 0
                ? [.. Enumerable.Range(0, count).Select(_ => read())]
                : throw new InvalidDataException();

            ushort[] Posts()
            {
                var posts = new ushort[TerrainTile.Posts];
                for (var post = 0; post < posts.Length; post++)
                {
                    var folded = reader.Read7BitEncodedInt();
                    posts[post] = (ushort)(Before(posts, post) + ((folded >> 1) ^ -(folded & 1)));
                }

                return posts;
            }
        }
        catch (Exception bad) when (bad is FormatException or InvalidDataException or IOException)
        {
            return null;
        }
    }

    private static int Before(ushort[] posts, int post) =>
        post % TerrainTile.Side > 0 ? posts[post - 1] : post > 0 ? posts[post - TerrainTile.Side] : 0;

    private static void Write(BinaryWriter writer, double[] numbers) => Array.ForEach(numbers, writer.Write);

    private static void Write(BinaryWriter writer, TerrainLayer layer)
    {
        Write(writer, [.. layer.Lattice.Columns, .. layer.Lattice.Rows]);
        writer.Write(layer.Tiles.Length);
        foreach (var tile in layer.Tiles)
        {
            writer.Write(tile.Column);
            writer.Write(tile.Row);
            writer.Write(tile.LowestM);
            WritePosts(writer, tile.HeightsDm);
            WritePosts(writer, tile.ErrorsDm);
        }
    }

    private static void WritePosts(BinaryWriter writer, ushort[] posts)
    {
        for (var post = 0; post < posts.Length; post++)
        {
            // The sign goes in the lowest bit, so that a small step of either sign is one byte.
            var step = posts[post] - Before(posts, post);
            writer.Write7BitEncodedInt((step << 1) ^ (step >> 31));
        }
    }
}
