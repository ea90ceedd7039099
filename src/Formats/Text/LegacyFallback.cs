using System.Text;

namespace CstGrid.Formats.Text;

/// <summary>
/// Reads bytes that are not UTF-8 as Windows-1252. Each byte gets its own letter, so different names stay different in
/// any code page.
/// </summary>
internal sealed class LegacyFallback : DecoderFallback
{
    public bool WasUsed { get; private set; }

    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Windows1252Buffer(this);

    private sealed class Windows1252Buffer(LegacyFallback owner) : DecoderFallbackBuffer
    {
        private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)
            ?? Encoding.Latin1;
        private string _letters = "";
        private int _next;

        public override int Remaining => _letters.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            owner.WasUsed = true;
            _letters = Western.GetString(bytesUnknown);
            _next = 0;
            return true;
        }

        public override char GetNextChar()
        {
            if (Remaining <= 0)
            {
                return '\0';
            }

            var letter = _letters[_next];
            _next++;
            return letter;
        }

        public override bool MovePrevious()
        {
            if (_next == 0)
            {
                return false;
            }

            _next--;
            return true;
        }
    }
}
