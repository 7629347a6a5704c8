// The coordinates' names differ in one letter or digit, whatever stands around it: pos_x, pos_y and
// pos_z, or Points:0, Points:1 and Points:2.
#include "names.h"

#include "line.h"

enum { LONGEST_NAME = 64, MOST_TRIES = 3 };

// How surely a set of names means a position.
typedef enum claim { NO_CLAIM, VAGUE, LEADS_WITH_AXIS, SAYS_POSITION, BARE } claim;

void sr_add_name(sr_names *names, sr_span text) {
    if (names->count == SR_MAX_COLUMNS) return;
    text = sr_trimmed(text);
    if (sr_length(text) > LONGEST_NAME) text.end = text.begin + LONGEST_NAME;
    const char *bracket = text.begin + !sr_is_empty(text);
    while (bracket < text.end && !sr_is_among(*bracket, "([")) bracket++;
    // In pos[0] and "position (x)", the brackets hold the axis.
    if (text.end - bracket == 3 && sr_is_among(sr_lower(bracket[1]), "xyz0123") &&
        bracket - text.begin > 1 && !sr_is_among(sr_lower(bracket[-2]), "xyz"))
        bracket = text.end;
    names->names[names->count] = sr_trimmed((sr_span){text.begin, bracket});
    names->units[names->count++] = (sr_span){bracket, text.end};
}

// Takes the next run of letters. A capital after a small letter starts a new one, as in loopId.
static sr_span take_word(sr_span *name) {
    while (!sr_is_empty(*name) && !sr_is_letter(*name->begin)) name->begin++;
    const char *begin = name->begin;
    while (!sr_is_empty(*name) && sr_is_letter(*name->begin) &&
           !(name->begin > begin && sr_is_capital(*name->begin) && !sr_is_capital(name->begin[-1])))
        name->begin++;
    return (sr_span){begin, name->begin};
}

static bool has_word(sr_span name, const char *words) {
    while (!sr_is_empty(name)) {
        if (sr_is_in(take_word(&name), words)) return true;
    }
    return false;
}

static int count_letters(sr_span name) {
    int count = 0;
    for (; !sr_is_empty(name); name.begin++) count += sr_is_letter(*name.begin);
    return count;
}

static claim claim_of(sr_span name, size_t place) {
    static const char *const STEMS[] = {"pos", "coord", "point", "loc", "vert", "node", "cent"};
    bool is_numbered = sr_is_digit(name.begin[place]);
    if (!is_numbered && count_letters(name) == 1) return BARE;
    for (size_t i = 0; i < sizeof STEMS / sizeof *STEMS; i++) {
        if (sr_find(name, STEMS[i])) return SAYS_POSITION;
    }
    if (is_numbered) return count_letters(name) == 1 && has_word(name, "x p r") ? VAGUE : NO_CLAIM;
    return place == 0 && sr_length(take_word(&name)) == 1 ? LEADS_WITH_AXIS : VAGUE;
}

// Returns the column whose name is this one with another character at `place`, or none. Where names
// repeat, it is the next after this one.
static int sibling_of(const sr_names *names, int column, size_t place, char character) {
    sr_span name = names->names[column];
    for (int step = 1; step < names->count; step++) {
        int other = (column + step) % names->count;
        const char *text = names->names[other].begin;
        if (sr_length(names->names[other]) != sr_length(name)) continue;
        size_t i = 0;
        while (i < sr_length(name) &&
               sr_lower(text[i]) == (i == place ? character : sr_lower(name.begin[i])))
            i++;
        if (i == sr_length(name)) return other;
    }
    return SR_NO_COLUMN;
}

// Returns the one column that has an axis as a word of its name, and is in no set of its own.
static int lone_axis(const sr_names *names, const char *axis) {
    int found = SR_NO_COLUMN;
    for (int i = 0; i < names->count; i++) {
        for (sr_span rest = names->names[i]; !sr_is_empty(rest);) {
            sr_span word = take_word(&rest);
            if (!sr_is_word(word, axis)) continue;
            size_t place = (size_t)(word.begin - names->names[i].begin);
            if (*axis == 'z' && sibling_of(names, i, place, 'x') != SR_NO_COLUMN &&
                sibling_of(names, i, place, 'y') != SR_NO_COLUMN)
                break;
            if (found != SR_NO_COLUMN) return SR_NO_COLUMN;
            found = i;
            break;
        }
    }
    return found;
}

// Returns how strong the set is that starts at this character of a name, or zero.
static int find_set(const sr_names *names, int column, size_t place, int *columns) {
    char first = sr_lower(names->names[column].begin[place]);
    columns[0] = column;
    columns[1] = sibling_of(names, column, place, (char)(first + 1));
    columns[2] = sibling_of(names, column, place, (char)(first + 2));
    if (columns[1] == SR_NO_COLUMN) return 0;
    if (first != 'x' && (sibling_of(names, column, place, (char)(first + 3)) != SR_NO_COLUMN ||
                         sibling_of(names, column, place, (char)(first - 1)) != SR_NO_COLUMN))
        return 0;
    claim strength = claim_of(names->names[column], place);
    return strength == NO_CLAIM ? 0 : 2 * (int)strength + (columns[2] != SR_NO_COLUMN);
}

sr_axis_names sr_find_axes(const sr_names *names) {
    const sr_axis_names none = {{SR_NO_COLUMN, SR_NO_COLUMN, SR_NO_COLUMN}, .rival = SR_NO_COLUMN};
    sr_axis_names best = none;
    int best_strength = 0;
    for (int i = 0; i < names->count; i++) {
        sr_span name = names->names[i];
        for (size_t place = 0, tries = 0; place < sr_length(name) && tries < MOST_TRIES; place++) {
            if (!sr_is_among(sr_lower(name.begin[place]), "x01")) continue;
            tries++;
            sr_axis_names set = none;
            int strength = find_set(names, i, place, set.columns);
            if (strength > 0 && strength == best_strength && i != best.columns[0]) best.rival = i;
            if (strength <= best_strength) continue;
            best = set;
            best_strength = strength;
            best.is_vague = strength / 2 == VAGUE;
        }
    }
    int x = lone_axis(names, "x"), y = lone_axis(names, "y"), z = lone_axis(names, "z");
    bool are_apart = x != y && y != z && z != x; // and so at least two are named
    if (are_apart && (best_strength == 0 || (best.is_vague && x != best.columns[0])))
        return (sr_axis_names){{x, y, z}, .rival = SR_NO_COLUMN};
    if (best_strength > 0 && best.columns[2] == SR_NO_COLUMN && z != best.columns[0] &&
        z != best.columns[1])
        best.columns[2] = z;
    return best;
}

sr_meaning sr_meaning_of(sr_span name) {
    if (count_letters(name) == 0 || has_word(name, "unnamed")) return SR_MEANS_NOTHING;
    bool says_loop = false, says_more = false;
    for (sr_span rest = name; !sr_is_empty(rest);) {
        sr_span word = take_word(&rest);
        if (sr_length(word) > 2 && sr_is_word((sr_span){word.end - 2, word.end}, "id") &&
            sr_is_loop_word((sr_span){word.begin, word.end - 2}))
            word.end -= 2;
        if (sr_is_loop_word(word)) says_loop = true;
        else
            says_more |=
                !sr_is_empty(word) && !sr_is_in(word, "id index idx no nr num number name label");
    }
    if (says_loop && !says_more) return SR_MEANS_LOOP;
    if (has_word(name, "note notes remark remarks comment comments status")) return SR_MEANS_REMARK;
    if (has_word(name, "theta phi azimuth angle lat latitude")) return SR_MEANS_ANGLE;
    if (has_word(name, "h height elevation depth alt altitude")) return SR_MEANS_HEIGHT;
    if (has_word(name, "id")) return SR_MEANS_ID;
    if (has_word(name, "i j k n t s no nr num number idx index row step time point pt vertex node "
                       "arc arclength param parameter order frame"))
        return SR_MEANS_INDEX;
    return has_word(name, "label name group part piece object line segment series tag")
               ? SR_MEANS_LABEL
               : SR_MEANS_NOTHING_KNOWN;
}
