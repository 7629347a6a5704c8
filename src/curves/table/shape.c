// Each dialect splits a sample of the lines. The one that makes the most rows alike is the table's.
#include "shape.h"

#include "random.h"

enum { SAMPLE_SIZE = 400 };

typedef struct sample {
    sr_span lines[SAMPLE_SIZE];
    int count;
} sample;

// Every line with a digit in it is as likely to be drawn, and the same text gives the same sample.
static void draw_sample(sr_span text, sample *drawn) {
    sr_random random = {0};
    int seen = 0;
    for (sr_scanner scanner = sr_scan(text); sr_next_record(&scanner);) {
        if (!sr_has_digit(scanner.line) || sr_take_comment_mark(&scanner.line)) continue;
        int place = seen < SAMPLE_SIZE ? seen : (int)(sr_random_unit(&random) * (seen + 1));
        if (place < SAMPLE_SIZE) drawn->lines[place] = scanner.line;
        seen++;
    }
    drawn->count = seen < SAMPLE_SIZE ? seen : SAMPLE_SIZE;
}

// In "1,5, 2,5" the commas are of two kinds.
static bool mixes_commas(sr_span line) {
    bool has_spaced = false, has_decimal = false;
    for (const char *c = line.begin + 1; c + 1 < line.end; c++) {
        has_spaced |= *c == ',' && c[1] == ' ';
        has_decimal |= *c == ',' && sr_is_digit(c[-1]) && sr_is_digit(c[1]);
    }
    return has_spaced && has_decimal && sr_count_of(line, '.') == 0;
}

// Decimal commas that are taken to separate leave halves of numbers around a label: "25 A -3".
static bool has_halves(const sr_row *parts) {
    return parts->numbers & 1U && parts->count > 1 && parts->reach == parts->count;
}

// Counts the signs that a line was split in the wrong places: a cell that holds several numbers.
static int count_flaws(const sr_row *row, sr_span line, sr_dialect dialect) {
    int flaws = (dialect == SR_COMMAS || dialect == SR_LOOSE) && mixes_commas(line);
    bool may_be_decimal = dialect == SR_COMMAS && sr_count_of(line, '.') == 0;
    for (int i = 0; i < sr_kept_cells(row); i++) {
        sr_span text = row->cells[i].text;
        if (row->cells[i].is_number || !sr_has_digit(text) || sr_is_letter(*text.begin)) continue;
        sr_row parts;
        sr_split_row(&parts, text, SR_LOOSE);
        flaws += (parts.numbers && sr_count_columns(parts.numbers) == parts.count) ||
                 (may_be_decimal && has_halves(&parts));
    }
    return flaws;
}

typedef struct trial {
    sr_shape shape;
    int rows, flaws; // of the lines that have this shape's reach
} trial;

// A title may have numbers too, so the rows with more of them weigh more.
static int commonest_reach(const sample *drawn, sr_dialect dialect) {
    int weights[SR_MAX_COLUMNS + 1] = {0}, best = 0;
    for (int i = 0; i < drawn->count; i++) {
        sr_row row;
        sr_split_row(&row, drawn->lines[i], dialect);
        int numbers = sr_count_columns(row.numbers);
        if (numbers < 2) continue;
        weights[row.reach] += 1 + (numbers > 2) + 2 * (2 * numbers > row.filled);
        if (weights[row.reach] > weights[best]) best = row.reach;
    }
    return best;
}

static trial try_dialect(const sample *drawn, sr_dialect dialect) {
    trial t = {.shape = {.dialect = dialect, .reach = commonest_reach(drawn, dialect)}};
    int numbers[SR_MAX_COLUMNS] = {0}, widths[SR_MAX_COLUMNS + 2] = {0};
    for (int i = 0; t.shape.reach > 0 && i < drawn->count; i++) {
        sr_row row;
        sr_split_row(&row, drawn->lines[i], dialect);
        if (row.reach != t.shape.reach || sr_count_columns(row.numbers) < 2) continue;
        t.rows++;
        t.flaws += count_flaws(&row, drawn->lines[i], dialect);
        if (++widths[row.count] > widths[t.shape.width]) t.shape.width = row.count;
        for (int j = 0; j < row.reach; j++) numbers[j] += row.cells[j].is_number;
    }
    for (int j = 0; j < t.shape.reach; j++) {
        if (2 * numbers[j] > t.rows) t.shape.numbers |= sr_column(j);
    }
    if (sr_count_columns(t.shape.numbers) < 2) t = (trial){0};
    return t;
}

sr_shape sr_shape_of(sr_span text) {
    sample drawn;
    draw_sample(text, &drawn);
    trial best = {0};
    for (int dialect = 0; dialect < SR_DIALECT_COUNT; dialect++) {
        trial t = try_dialect(&drawn, (sr_dialect)dialect);
        if (t.rows > best.rows || (t.rows == best.rows && t.flaws < best.flaws)) best = t;
    }
    return best.shape;
}
