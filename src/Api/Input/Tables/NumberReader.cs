using EstimationApi.Domain.Inputs;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>Reads columns as numbers, with the decimal mark that the cells themselves show.</summary>
internal sealed class NumberReader(Table table)
{
    private const int MostErrors = 10;

    private readonly Dictionary<Column, Evidence> evidence = [];

    public bool FoundDecimalCommas { get; private set; }

    /// <summary>One number a row, NaN where it is missing.</summary>
    /// <param name="isUsed">Which rows to read; left out, all.</param>
    public double[] Read(Column column, Func<int, bool>? isUsed = null)
    {
        column.Use();
        char mark = table.Mark ?? MarkOf(column);
        FoundDecimalCommas |= mark == ',';
        var numbers = new double[table.Rows];
        var errors = new List<InputError>();
        for (int row = 0; row < numbers.Length && errors.Count < MostErrors; row++)
        {
            var cell = column[row];
            if (isUsed?.Invoke(row) == false) numbers[row] = double.NaN;
            else if (Numerals.TryParse(cell, table.IsTyped(row, column.Index) ? '.' : mark, out numbers[row]))
            {
                if (Math.Abs(numbers[row]) > Limits.LargestNumber)
                    errors.Add(new(column.Place(row), "Expected a number between -1e300 and 1e300."));
            }
            else if (Numerals.IsMissing(cell)) numbers[row] = double.NaN;
            else errors.Add(new(column.Place(row), Cause(cell.ToString(), mark, row)));
        }
        InputException.ThrowIfAny(errors);
        return numbers;
    }

    private string Cause(string cell, char mark, int row)
    {
        if (Numerals.IsNumber(cell))
        {
            return $"{Quote(cell)} is not a number with a decimal {(mark == '.' ? "point" : "comma")}, " +
                (table.Mark is null ? "which the rest of the column has. Write them all alike." : "which decimal asks for.");
        }
        string advice = cell switch
        {
            ['#', ..] => "It is a spreadsheet's error: mend the formula, or clear the cell.",
            ['(', .., ')'] or [_, .., '-'] when Numerals.IsNumber(cell.Trim('(', ')', '-')) =>
                "Write a negative number with its minus sign in front.",
            _ when DateTime.TryParse(cell, System.Globalization.CultureInfo.InvariantCulture, out _) =>
                "It is a date or a time: format the cell as a number.",
            _ when cell.Any(char.IsAsciiDigit) => "Write the number alone, without units or signs such as % and <.",
            _ when row < 20 && !table.Columns.Any(column => Numerals.IsNumber(column[row])) =>
                "Leave the cell empty or write NA for a missing value. " +
                $"If this row names the columns, give headerRow={table.NumberOf(row)}.",
            _ => "Leave the cell empty or write NA for a missing value.",
        };
        return $"{Quote(cell)} is not a number. {advice}";
    }

    private char MarkOf(Column column)
    {
        var own = EvidenceOf(column);
        if (own.Points + own.Commas > 0 || own.DoubtfulRow is not { } row) return own.Commas > own.Points ? ',' : '.';

        Evidence[] all = [.. table.Columns.Where(other => other.IsMeasure).Select(EvidenceOf)];
        bool points = all.Any(other => other.Points > 0), commas = all.Any(other => other.Commas > 0);
        if (points != commas) return commas ? ',' : '.';

        // Three decimals are far commoner than a point between thousands, unless semicolons or values such as 987 hint otherwise.
        string cell = column[row].ToString();
        bool pointIsLikely = !own.DoubtsComma && (table.Delimiter is ',' or ' ' || (table.Delimiter != ';' && !own.HasHundreds));
        Numerals.TryParse(cell, '.', out double withPoint);
        Numerals.TryParse(cell, ',', out double withComma);
        InputException.ThrowIf(!pointIsLikely, column.Place(row), FormattableString.Invariant(
            $"{Quote(cell)} could be {withPoint} or {withComma}. Give decimal=point for the first, or decimal=comma for the second."));
        if (table.Delimiter is not (',' or ' '))
            table.Warnings.Assume("Read the point in numbers such as 1.234 as a decimal point. If it parts thousands, give decimal=comma.");
        return '.';
    }

    private Evidence EvidenceOf(Column column)
    {
        if (evidence.TryGetValue(column, out var found)) return found;
        found = evidence[column] = new();
        for (int row = 0; row < table.Rows && found.Points + found.Commas < 100; row++)
        {
            var cell = column[row];
            if (table.IsTyped(row, column.Index)) continue;
            if (!cell.ContainsAny(".,．，"))
            {
                found.HasHundreds |= cell.Length >= 3 && char.IsAsciiDigit(cell[^3]);
                continue;
            }
            bool point = Numerals.TryParse(cell, '.', out _), comma = Numerals.TryParse(cell, ',', out _);
            if (point && comma)
                (found.DoubtfulRow, found.DoubtsComma) = (found.DoubtfulRow ?? row, found.DoubtsComma || cell.Contains(','));
            else if (point) found.Points++;
            else if (comma) found.Commas++;
        }
        return found;
    }

    /// <summary>How many cells fit only a decimal point, or only a comma, and the first that fits both, as 1,234 does.</summary>
    private sealed class Evidence
    {
        public int Points { get; set; }

        public int Commas { get; set; }

        public int? DoubtfulRow { get; set; }

        public bool DoubtsComma { get; set; }

        public bool HasHundreds { get; set; }
    }
}
