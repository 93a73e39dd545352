package dev.basketrho.api;

import dev.basketrho.avro.Alert;
import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.avro.RhoUpdate;
import dev.basketrho.core.Api;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * The job's records, as docs/output.md describes them. Each is sent when its window closes.
 *
 * @param lists a product's closest products and its three lists
 * @param fallbacks the lists of a product in too few baskets
 */
@Api
public record Relations(
        DataStream<RelatedProducts> lists,
        DataStream<FallbackLists> fallbacks,
        DataStream<RhoUpdate> updates,
        DataStream<Alert> alerts,
        DataStream<RejectedLine> rejections) {}
