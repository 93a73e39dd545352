package dev.basketrho.present.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The products, each linked to its closest by rho. */
@Internal
public final class GraphMl {
    /** What XML cannot hold, or would change in an attribute. */
    private static final Pattern UNWRITABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

    private final XMLStreamWriter xml;

    private GraphMl(XMLStreamWriter xml) {
        this.xml = xml;
    }

    public static void write(Result result, int limit, OutputStream out) throws XMLStreamException, IOException {
        Writer text = new OutputStreamWriter(out, UTF_8);
        new GraphMl(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(result, limit);
        text.flush();
    }

    private void write(Result result, int limit) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        start("graphml");
        xml.writeDefaultNamespace("http://graphml.graphdrawing.org/xmlns");
        for (String key : List.of(
                "node label string",
                "node category string",
                "node subcategory string",
                "node baskets long",
                "edge weight double",
                "edge relation string")) {
            String[] parts = key.split(" ", -1);
            start("key", "id", parts[1], "for", parts[0], "attr.name", parts[1], "attr.type", parts[2]);
            xml.writeEndElement();
        }
        start("graph", "edgedefault", "undirected");
        Set<String> products = result.ids().stream()
                .filter(id -> result.listsOf(id).isLearned())
                .collect(Collectors.toCollection(TreeSet::new));
        for (String product : products) {
            writeNode(result.product(product));
        }
        Set<ProductPair> linked = new HashSet<>();
        for (String product : products) {
            for (Neighbour other :
                    result.listsOf(product).closest().stream().limit(limit).toList()) {
                // Layouts take no weight below zero.
                if (other.rho() > 0
                        && products.contains(other.id())
                        && linked.add(ProductPair.of(product, other.id()))) {
                    start("edge", "source", product, "target", other.id());
                    data("weight", Double.toString(other.rho()));
                    data("relation", other.relation().title());
                    xml.writeEndElement();
                }
            }
        }
        xml.writeEndDocument();
        xml.writeCharacters("\n");
        xml.flush();
    }

    private void writeNode(ResultProduct product) throws XMLStreamException {
        start("node", "id", product.id());
        data("label", product.title());
        data("category", product.category());
        data("subcategory", product.subcategory());
        data("baskets", product.basketsIfKnown().isEmpty() ? "" : Long.toString(product.baskets()));
        xml.writeEndElement();
    }

    private void start(String element, String... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        for (int at = 0; at < attributes.length; at += 2) {
            xml.writeAttribute(attributes[at], writable(attributes[at + 1]));
        }
    }

    private void data(String key, String value) throws XMLStreamException {
        if (!value.isEmpty()) {
            xml.writeStartElement("data");
            xml.writeAttribute("key", key);
            xml.writeCharacters(writable(value));
            xml.writeEndElement();
        }
    }

    private static String writable(String text) {
        return UNWRITABLE
                .matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "\\\\u%04x", (int) found.group().charAt(0)));
    }
}
