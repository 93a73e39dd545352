package dev.basketrho.input.line;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.text.CsvScanner;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Reads lines that each hold a whole basket. */
final class BasketLineParser extends LineParser {
    private final String idPrefix;
    private final IntArrayList fields = new IntArrayList();

    BasketLineParser(CsvScanner record, FileChunk chunk) {
        super(record, chunk.getLayout());
        idPrefix = MadeUpIds.prefixOf(chunk);
    }

    @Override
    Verdict judgeFields() {
        fields.clear();
        for (int field = 0; field < record.fields(); field++) {
            if (!record.isEmpty(field)) {
                if (!isId(field, Column.PRODUCT_ID)) {
                    return Verdict.UNUSABLE;
                }
                fields.add(field);
            }
        }
        return Verdict.SALE;
    }

    @Override
    public String basketId() {
        return idPrefix + record.line();
    }

    @Override
    public int products() {
        return fields.size();
    }

    @Override
    public String product(int number, TextCache cache) {
        return record.text(fields.getInt(number), cache);
    }

    @Override
    public long productKey(int number) {
        return record.longHash(fields.getInt(number));
    }
}
