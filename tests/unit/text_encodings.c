/* Encodings. The files are made by the iconv program. */
#include "text/encoding/hint.h"
#include "unit/text_support.h"

static const char FRENCH[] = "Le vieux pêcheur rentre à la marée, déjà fatigué. Près du café, où "
                             "l'été s'achève, un élève répète sa leçon préférée à côté de sa "
                             "mère. Voilà une journée très réussie, dit-il après le dîner.\n";
static const char RUSSIAN[] = "Вечером старый рыбак вернулся домой и долго рассказывал детям о "
                              "море, о ветре и о большой рыбе, которую он так и не поймал.\n";
static const char JAPANESE[] = "朝の駅はとても混んでいました。私は新しい本を読みながら、次の電車が"
                               "来るのを待っていました。C:\\日本\n";
static const char CHINESE[] = "今天早上我们在学校的图书馆里看书，老师说这个问题很重要，所以大家都"
                              "认真地学习了一个上午，中午才回家吃饭。\n";
static const char KOREAN[] = "오늘 아침에 우리는 학교 도서관에서 책을 읽었습니다. 선생님은 이 "
                             "문제가 매우 중요하다고 말했습니다.\n";
static const char GREEK[] = "Το πρωί ο ψαράς γύρισε στο σπίτι και μίλησε στα παιδιά για τη θάλασσα "
                            "και για τον άνεμο που φυσούσε όλη τη νύχτα.\n";

static void encode(const char *mark, const char *text, const char *encoding)
{
    write_file("source", bytes_of(text));
    EXPECT_EQUAL(
        shell("{ printf '%s'; cat source; } | iconv -f UTF-8 -t %s >encoded", mark, encoding)
            ->status,
        0);
}

static void expect_read_back(const char *text, bool guessed)
{
    struct document *document = load_path("encoded", DEFAULTS);
    expect_text(document, bytes_of(text));
    const struct document_info info = document_info(document);
    EXPECT_EQUAL(info.guessed, guessed);
    EXPECT_EQUAL(info.notices, guessed);
    EXPECT(!guessed || strstr(document_notice(document, 0), info.encoding),
           "the guess is not named");
    document_close(document);
}

TEST(unicode_is_read_with_and_without_a_mark)
{
    const char *const forms[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    const char *const texts[] = {"plain words\n", "a face: 😀\n", FRENCH,
                                 RUSSIAN,         JAPANESE,      CHINESE};
    for (size_t form = 0; form < COUNT_OF(forms); form++) {
        for (size_t text = 0; text < COUNT_OF(texts); text++) {
            encode("\\357\\273\\277", texts[text], forms[form]);
            expect_read_back(texts[text], false);
            encode("", texts[text], forms[form]);
            expect_read_back(texts[text], form > 0);
        }
    }
}

TEST(code_pages_are_guessed_and_named)
{
    const char *const cases[][2] = {
        {FRENCH, "LATIN1"},
        {"café", "LATIN1"},
        {"“naïve” – €5\n", "CP1252"},
        {"Größe\n", "LATIN1"},
        {RUSSIAN, "KOI8-R"},
        {RUSSIAN, "CP1251"},
        {RUSSIAN, "CP866"},
        {JAPANESE, "CP932"},
        {JAPANESE, "EUC-JP"},
        {JAPANESE, "ISO-2022-JP"},
        {CHINESE, "GBK"},
        {KOREAN, "EUC-KR"},
        {GREEK, "ISO-8859-7"},
        {"错误：找不到文件\n", "GBK"},
        {"你好，世界", "GBK"},
        {"東京都\n", "CP932"},
        {"Ошибка: файл не найден\n", "KOI8-R"},
        {"Καλημέρα κόσμε\n", "ISO-8859-7"},
        {"Příliš žluťoučký kůň úpěl ďábelské ódy\n", "ISO-8859-2"},
        {"Včeraj smo šli čez reko in čakali na večerni vlak, ki je pripeljal šele ponoči.\n",
         "CP1250"},
        {"Wczoraj późną nocą widziałem łódź, która płynęła wzdłuż brzegu.\n", "IBM852"},
        {"Dün akşam yaşlı balıkçı ağlarını topladı ve kıyıya doğru döndü.\n", "CP1254"},
        {"Увечері старий рибалка повернувся до своєї хати і довго розповідав їм.\n", "KOI8-U"},
        {"Der Bär läuft über die Straße, größer als die Tür.\n", "IBM850"},
        {"no file «%s»\n", "LATIN1"},
        {"Nous irons à Paris\n", "LATIN1"},
        {"Er sagte: »Schönen Gruß«, und ging.\n", "LATIN1"},
        {KOREAN, "JOHAB"},
        {KOREAN, "ISO-2022-KR"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        encode("", cases[i][0], cases[i][1]);
        expect_read_back(cases[i][0], true);
    }
}

TEST(a_code_page_that_starts_late_is_still_found)
{
    struct buffer text = {0};
    while (text.length < 3 * WINDOW)
        buffer_printf(&text, "line %zu is plain\n", text.length);
    buffer_printf(&text, "%s", RUSSIAN);
    encode("", buffer_string(&text), "KOI8-R");
    expect_read_back(buffer_string(&text), true);
    run("gzip <encoded >packed && mv packed encoded");
    expect_read_back(buffer_string(&text), true);
    buffer_free(&text);
}

TEST(a_named_encoding_overrides_the_guess)
{
    encode("", "Žluťoučký\n", "ISO-8859-2");
    struct document *document =
        load_path("encoded", (struct document_options){.encoding = "iso-8859-2"});
    expect_text(document, bytes_of("Žluťoučký\n"));
    EXPECT_EQUAL(document_info(document).notices, 0);
    document_close(document);
    struct failure failure = {""};
    EXPECT_EQUAL(document_open(&(struct source){.path = "encoded"}, 1,
                               &(struct document_options){.encoding = "klingon"}, &document,
                               &failure),
                 SUFEX_INVALID);
    ck_assert_ptr_nonnull(strstr(failure.cause, "klingon"));
}

TEST(a_few_stray_bytes_stay_as_they_are)
{
    const struct bytes small[] = {LITERAL("one \xFF two\n"), LITERAL("né \x92 à \xE7 and on\n"),
                                  LITERAL("cut short: \xE2\x82")};
    for (size_t i = 0; i < COUNT_OF(small); i++)
        expect_decoded(small[i], small[i], "UTF-8", "");
}

static void append_plain_lines(struct buffer *text, size_t length)
{
    for (const size_t end = text->length + length; text->length < end;)
        buffer_printf(text, "The road went on past the mill and over the hill to the sea.\n");
}

TEST(every_letter_of_a_western_book_is_read_however_sparse)
{
    const char *const words[] = {"café", "© 1901", "à", "it’s", "L'Haÿ", "£5", "Þór", "œuvre"};
    const size_t gaps[] = {600, SAMPLE - 3, SAMPLE + 100, WINDOW + 7};
    for (size_t gap = 0; gap < COUNT_OF(gaps); gap++) {
        struct buffer text = {0};
        for (size_t i = 0; i < COUNT_OF(words); i++) {
            append_plain_lines(&text, gaps[gap]);
            buffer_printf(&text, "and %s then\n", words[(i + gap) % COUNT_OF(words)]);
        }
        encode("", buffer_string(&text), "CP1252");
        expect_read_back(buffer_string(&text), true);
        run("gzip <encoded >packed && mv packed encoded");
        expect_read_back(buffer_string(&text), true);
        buffer_free(&text);
    }
}

TEST(a_name_that_recurs_is_no_evidence_for_a_rare_code_page)
{
    const char *const names[] = {"Señor Muñoz", "João", "Bjørn", "Þórður", "Molière", "Åsa Öberg"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        struct buffer text = {0};
        for (int line = 0; line < 90; line++)
            buffer_printf(&text, "%s walked down to the harbour.\n", names[i]);
        encode("", buffer_string(&text), "LATIN1");
        expect_read_back(buffer_string(&text), true);
        buffer_free(&text);
    }
}

TEST(one_early_letter_does_not_decide_for_the_rest)
{
    struct buffer text = {0};
    buffer_printf(&text, "café\n");
    append_plain_lines(&text, 3 * SAMPLE);
    encode("", buffer_string(&text), "LATIN1");
    write_file("rest", bytes_of(RUSSIAN));
    buffer_printf(&text, "%s", RUSSIAN);
    run("cat encoded rest >unicode && iconv -f UTF-8 -t KOI8-R rest | cat encoded - >koi");
    for (size_t i = 0; i < 2; i++) {
        struct document *document = load_path(i ? "koi" : "unicode", DEFAULTS);
        expect_text(document, buffer_bytes(&text));
        document_close(document);
    }
    buffer_free(&text);
}

static void expect_hint(const struct document *document, const char *pattern, bool ignore_case,
                        const char *wanted)
{
    struct buffer sentence = {0};
    EXPECT_EQUAL(encoding_hint(document, bytes_of(pattern), ignore_case, NULL, &sentence),
                 SUFEX_OK);
    EXPECT(*wanted ? !!strstr(buffer_string(&sentence), wanted) : !sentence.length,
           "the hint for %s is '%s'", pattern, buffer_string(&sentence));
    buffer_free(&sentence);
}

TEST(a_large_file_is_not_copied_for_a_stray_letter_but_warns)
{
    run("{ printf 'caf\\351\\n'; yes 'plain words' | head -c 17000000; } >large");
    struct document *document = load_path("large", DEFAULTS);
    EXPECT(memcmp(document_bytes(document), "caf\xE9\n", 5) == 0, "it was converted");
    ck_assert_ptr_nonnull(document_info(document).warning);
    expect_hint(document, "café", false, "WINDOWS-1252");
    document_close(document);
    run("for i in 1 2 3 4 5; do printf 'caf\\351\\n'; seq 20000; done | cat - large >book");
    document = load_path("book", DEFAULTS);
    EXPECT(memcmp(document_bytes(document), "café\n", 6) == 0, "it was not converted");
    ck_assert_ptr_null(document_info(document).warning);
    document_close(document);
}

TEST(a_miss_names_the_code_page_that_would_hold_the_pattern)
{
    encode("", "We met Erdős and Dvořák.\n", "CP1250");
    struct document *document = load_path("encoded", DEFAULTS);
    ck_assert_str_eq(document_info(document).encoding, "WINDOWS-1252");
    expect_hint(document, "Erdős", false, "WINDOWS-1250");
    expect_hint(document, "ERDŐS", true, "WINDOWS-1250");
    expect_hint(document, "ERDŐS", false, "");
    expect_hint(document, "Gödel", false, "");
    expect_hint(document, "х", false, ""); /* the byte of ő in Windows-1251 */
    struct task task = {.cancelled = true};
    EXPECT_EQUAL(encoding_hint(document, bytes_of("ő"), false, &task, &(struct buffer){0}),
                 SUFEX_CANCELLED);
    document_close(document);
    document = load_path("encoded", (struct document_options){.encoding = "LATIN1"});
    expect_hint(document, "Erdős", false, "");
    document_close(document);
}

TEST(decoding_gets_back_in_step_after_a_bad_character)
{
    const struct {
        const char *names[4];
        struct bytes content;
        const char *text;
    } cases[] = {
        {{"EUC-JP", "ujis", "csEUCPkdFmtJapanese"},
         LITERAL("\xAD\xA1\xB2\xF1\xB5\xC4"),
         "\uFFFD会議"},
        {{"EUC-JP"}, LITERAL("\x8F\xA1\xA1\xB2\xF1\xB2\n\xB5\xC4"), "\uFFFD会\xB2\n議"},
        {{"EUC-TW"}, LITERAL("\x8E\xB0\xA1\xA1\xC4\xE3\xC5\xC6"), "\uFFFD中文"},
        {{"EUC-KR", "csEUCKR", "UHC"}, LITERAL("\xC9\xA1\xC7\xD1\xB1\xDB"), "\uFFFD한글"},
        {{"UHC", "CP949"}, LITERAL("\xA2\xE8\xC7\xD1\xB1\xDB"), "\uFFFD한글"},
        {{"GB2312", "EUC-CN", "GBK"}, LITERAL("\xAA\xA1\xD6\xD0\xCE\xC4"), "\uFFFD中文"},
        {{"BIG5", "CP950"}, LITERAL("\xFA\xA1\xA4\xA4\xA4\xE5"), "\uFFFD中文"},
        {{"SJIS", "MS_KANJI", "CP932"}, LITERAL("\x85\x90\x89\xEF\x8B\x63"), "\uFFFD会議"},
        {{"ISO-2022-JP", "csISO2022JP"}, LITERAL("\x1B$B-!2q5D\x1B(B"), "\uFFFD会議"},
        {{"UTF-16LE", "UNICODELITTLE", "UCS-2LE"}, LITERAL("\0\xDCo\0k\0"), "\uFFFDok"},
        {{"UTF-32BE", "ISO-10646", "csUCS4"}, LITERAL("\xFF\0\0\0\0\0\0o\0\0\0k"), "\uFFFDok"},
        {{"ISO-IR-193", "ISO-10646/UTF8/"}, LITERAL("\xE4\xC3\xA9\xFF\xC3\xA9"), "\xE4é\xFFé"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (const char *const *name = cases[i].names; *name; name++) {
            const struct document_options options = {.encoding = *name, .input = INPUT_TEXT};
            struct document *document = decode_both_ways(cases[i].content, options);
            expect_text(document, bytes_of(cases[i].text));
            EXPECT(document_info(document).warning, "no warning in %s", *name);
            document_close(document);
        }
    }
}

TEST(a_log_with_runs_of_nuls_is_text)
{
    static const uint8_t ZEROS[2 * WINDOW + 5];
    const size_t holes[] = {1, 100, 4096, SAMPLE - 2, SAMPLE, sizeof ZEROS};
    for (size_t i = 0; i < 2 * COUNT_OF(holes); i++) {
        struct buffer content = {0}, text = {0};
        buffer_printf(&content, "%s", i % 2 ? "\x1B[1mup\x1B[m\r\n" : "");
        buffer_printf(&text, "%s", i % 2 ? "up\n" : "");
        buffer_append(&content, ZEROS, holes[i / 2]);
        buffer_append(&text, ZEROS, holes[i / 2]);
        buffer_printf(&content, "\x1B[31mERROR\x1B[0m café\r\n");
        buffer_printf(&text, "ERROR café\n");
        expect_decoded(buffer_bytes(&content), buffer_bytes(&text), "UTF-8", "");
        buffer_free(&content);
        buffer_free(&text);
    }
}

TEST(archives_programs_and_images_of_disks_keep_their_bytes)
{
    const char *const makers[] = {
        "tar cf made log",
        "tar --format=v7 -cf made log",
        "cp \"$(command -v iconv)\" made",
        "head -c 600000 /dev/zero >made",
        "{ head -c 600000 /dev/zero; tar cf - log; } >made",
    };
    run("yes 'a line\r' | head -c 100000 >log");
    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        run(makers[i]);
        struct document *document = load_path("made", DEFAULTS);
        struct document *raw = load_path("made", (struct document_options){.raw = true});
        ck_assert_str_eq(document_info(document).encoding, "binary");
        expect_text(document, text_of(raw));
        document_close(document);
        document_close(raw);
    }
}

TEST(a_binary_file_keeps_every_byte)
{
    const struct bytes small[] = {LITERAL("abc\0def\0"), LITERAL("a\r\n\0\x1B[mb"),
                                  LITERAL("one two\0three four\0five\0\n"),
                                  LITERAL("\0\0\0\0\0\0\0\0")};
    for (size_t i = 0; i < COUNT_OF(small); i++)
        expect_decoded(small[i], small[i], "binary", "");
    static uint8_t noise[2 * WINDOW];
    for (uint64_t seed = 1, length = 300; length < sizeof noise; length *= 3) {
        make_text(noise, length, TEXT_BYTES, &seed);
        expect_decoded((struct bytes){noise, length}, (struct bytes){noise, length}, "binary", "");
    }
}

TEST(bad_units_are_replaced_and_told)
{
    write_file("wide", LITERAL("\xFF\xFE"
                               "a\0\x00\xD8"
                               "b\0c"));
    struct document *document = load_path("wide", DEFAULTS);
    expect_text(document, bytes_of("a\uFFFDb"));
    ck_assert_ptr_nonnull(strstr(document_notice(document, 0), "not valid UTF-16LE"));
    document_close(document);
}

TEST(raw_decodes_nothing)
{
    const struct bytes contents[] = {LITERAL("\xFF\xFE"
                                             "a\0"),
                                     LITERAL(">a\r\nacgt e\xCC\x81\x1B[m"),
                                     LITERAL("\x1F\x8B\x08")};
    for (size_t i = 0; i < COUNT_OF(contents); i++) {
        write_file("content", contents[i]);
        struct document *document = load_path("content", (struct document_options){.raw = true});
        expect_text(document, contents[i]);
        document_close(document);
    }
}
