/* Small indexed documents, and all their substrings by brute force. */
#include "unit/structure_support.h"

#include "base/utf8.h"

#define RECORDS_MAX 4

static struct sample open_sample(const struct bytes *texts, size_t count, offset_t segment,
                                 enum input_kind kind, enum index_kind index)
{
    struct source sources[RECORDS_MAX];
    for (size_t i = 0; i < count; i++)
        sources[i] = (struct source){.text = texts[i]};
    struct sample sample = {0};
    const struct document_options options = {.input = kind};
    EXPECT_OK(document_open(sources, count, &options, &sample.document, NULL));
    EXPECT_OK(document_load(sample.document, NULL, NULL));
    sample.text = (struct bytes){document_bytes(sample.document), document_length(sample.document)};
    EXPECT_OK(segments_extend(&sample.segments, sample.text.data, sample.text.length, index,
                              segment ? segment : INDEX_LENGTH_MAX, &(struct task){.threads = 1}));
    return sample;
}

struct sample sample_of(const struct bytes *texts, size_t count, offset_t segment)
{
    return open_sample(texts, count, segment, INPUT_TEXT, INDEX_FULL);
}

struct sample sample_compact(const struct bytes *texts, size_t count, offset_t segment)
{
    return open_sample(texts, count, segment, INPUT_TEXT, INDEX_COMPACT);
}

struct sample sample_of_string(const char *text, offset_t segment)
{
    const struct bytes bytes = bytes_of(text);
    return sample_of(&bytes, 1, segment);
}

struct sample sample_random(uint64_t *seed, bool split)
{
    static const char *const ALPHABETS[][4] = {
        {"A", "A", "A", "C"},    {"A", "C", "G", "T"},  {"a", "a", "a", "a"},
        {"a", "b", "a", "b"},    {"a", "b", "c", "a"},  {"a", "\n", "a", "\n"},
        {"\n", "\n", "\t", "a"}, {"é", "è", "ũ", "\n"}, {"中", "丰", "估", "a"},
    };
    const size_t alphabet = random_below(seed, COUNT_OF(ALPHABETS));
    const bool fasta = alphabet < 2;
    const size_t records = random_below(seed, 2) ? 1 : 2 + random_below(seed, RECORDS_MAX - 1);
    struct buffer buffers[RECORDS_MAX] = {{0}};
    struct bytes texts[RECORDS_MAX];
    for (size_t i = 0; i < records; i++) {
        struct buffer *buffer = &buffers[fasta ? 0 : i];
        buffer_printf(buffer, "%s", fasta ? ">name\n" : "");
        for (uint64_t letters = random_below(seed, 1 + 19 / records); letters > 0; letters--)
            buffer_printf(buffer, "%s", ALPHABETS[alphabet][random_below(seed, 4)]);
        buffer_printf(buffer, "%s", fasta ? "\n" : "");
    }
    for (size_t i = 0; i < records; i++)
        texts[i] = buffer_bytes(&buffers[i]);
    const offset_t segment = split ? (offset_t)random_below(seed, 9) : 0;
    const struct sample sample =
        open_sample(texts, fasta ? 1 : records, segment, fasta ? INPUT_FASTA : INPUT_TEXT,
                    split && random_below(seed, 2) ? INDEX_COMPACT : INDEX_FULL);
    for (size_t i = 0; i < records; i++)
        buffer_free(&buffers[i]);
    return sample;
}

void sample_free(struct sample *sample)
{
    segments_release(sample->segments);
    document_close(sample->document);
}

struct substring *find_substring(struct substrings *all, struct bytes string)
{
    for (size_t i = 0; i < all->count; i++)
        if (bytes_equal(all->items[i].string, string))
            return &all->items[i];
    return NULL;
}

static void add_occurrence(const struct sample *sample, struct substrings *all, struct span record,
                           struct span span)
{
    const struct bytes string = {sample->text.data + span.start, span_length(span)};
    struct substring *item = find_substring(all, string);
    if (!item) {
        item = &all->items[all->count++];
        *item = (struct substring){.string = string};
    }
    item->ends |= UINT64_C(1) << span.end;
    item->count++;
    item->terminal |= span.end == record.end;
    item->initial |= span.start == record.start;
}

void list_substrings(const struct sample *sample, struct substrings *all)
{
    const uint8_t *text = sample->text.data;
    EXPECT(sample->text.length <= SAMPLE_MAX, "the sample is too long");
    all->items[0] = (struct substring){bytes_of(""), UINT64_MAX, .terminal = true};
    all->count = 1;
    for (size_t number = 0; number < document_info(sample->document).records; number++) {
        const struct span record = document_record(sample->document, number).span;
        for (position_t start = record.start; start < record.end; start++)
            for (position_t end = start + 1; end <= record.end; end++)
                if (!utf8_continues(text[start]) &&
                    (end == record.end || !utf8_continues(text[end])))
                    add_occurrence(sample, all, record, (struct span){start, end});
    }
    for (size_t i = 1; i < all->count; i++) {
        const struct bytes string = all->items[i].string;
        const size_t first = utf8_first(string.data, string.length).length;
        const size_t last = utf8_last(string.data, string.length).length;
        find_substring(all, (struct bytes){string.data, string.length - last})->followers++;
        find_substring(all, (struct bytes){string.data + first, string.length - first})->leaders++;
    }
}
