#include "xml.h"

#include <string.h>

static const char *find_or_end(sr_span span, char character) {
    const char *found = memchr(span.begin, character, sr_length(span));
    return found ? found : span.end;
}

static void move_to(sr_xml *xml, const char *place) {
    xml->line += sr_count_of((sr_span){xml->rest.begin, place}, '\n');
    xml->rest.begin = place;
}

sr_span sr_xml_text(const sr_xml *xml) {
    return (sr_span){xml->rest.begin, find_or_end(xml->rest, '<')};
}

sr_span sr_xml_parent(const sr_xml *xml) {
    int depth = xml->depth - !xml->closes;
    return depth > 0 ? xml->open[depth - 1] : (sr_span){xml->rest.begin, xml->rest.begin};
}

// Passes over text, comments and processing instructions.
static bool move_to_tag(sr_xml *xml) {
    for (;;) {
        move_to(xml, sr_xml_text(xml).end);
        bool is_comment = sr_starts_with(xml->rest, "<!--");
        if (!is_comment && sr_starts_with(xml->rest, "<!")) {
            return sr_fail(xml->curves, xml->line,
                           "expected XML with no DOCTYPE, entity or CDATA, but got %s",
                           sr_excerpt_of(xml->rest).text);
        }
        if (!is_comment && !sr_starts_with(xml->rest, "<?")) return true;
        const char *end = sr_find(xml->rest, is_comment ? "-->" : "?>");
        move_to(xml, end ? end : xml->rest.end);
    }
}

// A > in an attribute's value does not end the tag.
static const char *end_of_tag(sr_span tag) {
    for (char quote = 0; !sr_is_empty(tag) && (quote || *tag.begin != '>'); tag.begin++) {
        if (*tag.begin == quote) quote = 0;
        else if (!quote && sr_is_among(*tag.begin, "\"'")) quote = *tag.begin;
    }
    return tag.begin;
}

static bool check_nesting(sr_xml *xml) {
    if (xml->opens && xml->closes) return true;
    if (xml->closes) {
        if (xml->depth == 0 || !sr_is_same(xml->open[xml->depth - 1], xml->name))
            return sr_fail_on_word(xml->curves, xml->line, "tags to close in order", xml->name);
        xml->depth--;
        return true;
    }
    if (xml->depth == SR_XML_DEEPEST)
        return sr_fail(xml->curves, xml->line, "expected tags nested at most %d deep", xml->depth);
    xml->open[xml->depth++] = xml->name;
    return true;
}

bool sr_xml_next(sr_xml *xml) {
    if (!move_to_tag(xml)) return false;
    const char *end = end_of_tag(xml->rest);
    if (end == xml->rest.end) {
        xml->name = (sr_span){end, end};
        return xml->depth == 0 ||
               sr_fail(xml->curves, xml->line, "expected %s to close, but the file is cut short",
                       sr_excerpt_of(xml->open[xml->depth - 1]).text);
    }
    xml->opens = xml->rest.begin[1] != '/';
    xml->closes = !xml->opens || end[-1] == '/';
    const char *begin = xml->rest.begin + 1 + !xml->opens, *c = begin;
    while (c < end && !sr_is_space(*c) && *c != '/') c++;
    xml->name = (sr_span){begin, c};
    xml->attributes = (sr_span){c, end};
    move_to(xml, end + 1);
    if (c == begin) return sr_fail(xml->curves, xml->line, "expected a tag's name");
    return check_nesting(xml);
}

sr_span sr_xml_attribute(sr_span attributes, const char *lower_case) {
    for (sr_span rest = attributes;;) {
        const char *equals = find_or_end(rest, '='), *quote = equals;
        while (quote < rest.end && !sr_is_among(*quote, "\"'")) quote++;
        if (quote == rest.end) break;
        const char *end = find_or_end((sr_span){quote + 1, rest.end}, *quote);
        if (sr_is_word(sr_trimmed((sr_span){rest.begin, equals}), lower_case))
            return sr_trimmed((sr_span){quote + 1, end});
        if (end == rest.end) break;
        rest.begin = end + 1;
    }
    return (sr_span){attributes.end, attributes.end};
}
