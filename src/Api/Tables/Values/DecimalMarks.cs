using System.Text;
using EstimationApi.Input;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Works out a list's decimal mark from what its cells, or its neighbours', show.</summary>
internal sealed class DecimalMarks(char? delimiter, Doubts doubts)
{
    private const int EnoughEvidence = 100;

    private readonly Dictionary<Cells, Evidence> known = [];

    public char Of(Cells cells, Notation notation, IEnumerable<Cells> neighbours)
    {
        var own = EvidenceOf(cells, notation);
        if (own.Points + own.Commas > 0 || own.FirstDoubtful is not { } doubtful)
            return own.Commas > own.Points ? ',' : '.';

        Evidence[] others = [.. neighbours.Select(other => EvidenceOf(other, notation))];
        bool hasPoints = others.Any(other => other.Points > 0);
        bool hasCommas = others.Any(other => other.Commas > 0);
        if (hasPoints != hasCommas) return hasCommas ? ',' : '.';

        // Three decimals are far commoner than a point between thousands, unless semicolons or
        // values such as 987 hint otherwise.
        bool impliesPoint = delimiter is ',' or ' ';
        bool hintsAtComma = delimiter == ';' || own.HasHundreds;
        if (own.DoubtsComma || (hintsAtComma && !impliesPoint)) throw Ambiguous(cells, doubtful, notation);
        if (!impliesPoint && !doubts.All.Any(doubt => doubt.Queries.Contains(Point.ToString())))
        {
            doubts.Assume(
                $"Read the point in numbers such as {Quote(cells[doubtful].Text)}, in " +
                $"{cells.Address(doubtful)}, as a decimal point. Give {Point} if it is one, " +
                $"or {Comma} if it parts thousands.");
        }
        return '.';
    }

    private static Suggestion Point => Suggestion.Of("decimal", "point");

    private static Suggestion Comma => Suggestion.Of("decimal", "comma");

    private static Contract.DoubtException Ambiguous(Cells cells, int index, Notation notation)
    {
        string cell = cells[index].Text;
        string numeral = notation.NumeralOf(cell) ?? cell;
        Numerals.TryParse(numeral, '.', out double withPoint);
        Numerals.TryParse(numeral, ',', out double withComma);
        return Doubts.Refusal(
            cells.Place(index),
            $"{Quote(cell)}, in {cells.Address(index)}, could be {withPoint} or {withComma}. " +
            $"Give {Point} for the first, or {Comma} for the second.");
    }

    private Evidence EvidenceOf(Cells cells, Notation notation)
    {
        if (known.TryGetValue(cells, out var evidence)) return evidence;
        evidence = known[cells] = new();
        for (int i = 0; i < cells.Count && evidence.Points + evidence.Commas < EnoughEvidence; i++)
        {
            var cell = cells[i];
            if (cell.IsTyped) continue;
            bool isBare = notation.Unit is null && Ascii.IsValid(cell.Utf8);
            if (isBare && !cell.Utf8.ContainsAny(".,"u8)) evidence.AddWhole(cell.Utf8);
            else evidence.Add(notation.NumeralOf(cell.Text) ?? cell.Text, i);
        }
        return evidence;
    }

    private sealed class Evidence
    {
        private const int DigitsOfHundreds = 3;

        /// <summary>How many cells fit only a decimal point.</summary>
        public int Points { get; private set; }

        public int Commas { get; private set; }

        /// <summary>The first cell that fits both marks, as 1,234 does.</summary>
        public int? FirstDoubtful { get; private set; }

        public bool DoubtsComma { get; private set; }

        public bool HasHundreds { get; private set; }

        public void AddWhole(ReadOnlySpan<byte> numeral) => HasHundreds |=
            numeral.Length >= DigitsOfHundreds && char.IsAsciiDigit((char)numeral[^DigitsOfHundreds]);

        public void Add(string numeral, int index)
        {
            if (!numeral.AsSpan().ContainsAny(".,．，"))
            {
                AddWhole(Encoding.ASCII.GetBytes(numeral));
                return;
            }
            bool fitsPoint = Numerals.TryParse(numeral, '.', out _);
            bool fitsComma = Numerals.TryParse(numeral, ',', out _);
            if (fitsPoint && fitsComma)
            {
                FirstDoubtful ??= index;
                DoubtsComma |= numeral.Contains(',');
            }
            else if (fitsPoint) Points++;
            else if (fitsComma) Commas++;
        }
    }
}
