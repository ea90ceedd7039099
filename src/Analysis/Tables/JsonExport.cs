using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace CstGrid.Analysis.Tables;

/// <summary>Writes a table as a JSON array of objects, one on each line.</summary>
public static class JsonExport
{
    private const int FlushAtBytes = 1 << 16;

    public static void Write(Table table, Stream output)
    {
        var encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        var keys = table.Columns.Select(column => JsonEncodedText.Encode(column.Name, encoder)).ToArray();
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = encoder });
        var isFirst = true;
        buffer.Write("["u8);
        foreach (var cells in table.Rows)
        {
            buffer.Write(isFirst ? "\n"u8 : ",\n"u8);
            isFirst = false;
            WriteRow(json, keys, cells);
            if (buffer.WrittenCount >= FlushAtBytes)
            {
                output.Write(buffer.WrittenSpan);
                buffer.ResetWrittenCount();
            }
        }

        buffer.Write("\n]\n"u8);
        output.Write(buffer.WrittenSpan);
    }

    private static void WriteRow(Utf8JsonWriter json, JsonEncodedText[] keys, object?[] cells)
    {
        json.WriteStartObject();
        for (var column = 0; column < keys.Length; column++)
        {
            json.WritePropertyName(keys[column]);
            WriteCell(json, cells[column]);
        }

        json.WriteEndObject();
        json.Flush();

        // To the writer, each row is a document of its own.
        json.Reset();
    }

    private static void WriteCell(Utf8JsonWriter json, object? cell)
    {
        switch (cell)
        {
            case null:
                json.WriteNullValue();
                break;
            case long whole:
                json.WriteNumberValue(whole);
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case bool truth:
                json.WriteBooleanValue(truth);
                break;
            case JsonElement nested:
                nested.WriteTo(json);
                break;
            default:
                json.WriteStringValue(Readable.Exact(cell));
                break;
        }
    }
}
