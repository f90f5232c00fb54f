package dev.roscut.format.text;

import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** XML, streamed, with DTDs and external entities off. It walks the elements of the root's own namespace. */
public final class Xml {
    private static final int DEEPEST = 100;
    private static final int LONGEST_PROLOG = 1 << 16;
    private static final Pattern BEFORE_THE_ROOT = Pattern.compile("(?s)\\G\\s*+(?:<\\?.*?\\?>|<!--.*?-->)");
    private static final Pattern DOCTYPE = Pattern.compile("(?s)\\s*+<!DOCTYPE[^\\[>]*+(?:\\[.*?]\\s*+)?>");

    /** Reads a document. */
    public interface Reading<T> {
        T from(Xml xml) throws XMLStreamException;
    }

    private final XMLStreamReader reader;
    private String namespace = "";
    private int depth;

    private Xml(XMLStreamReader reader) {
        this.reader = reader;
    }

    public static <T> T read(Source source, Reading<T> reading) {
        return source.read(text -> {
            XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
            factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
            try {
                return reading.from(new Xml(factory.createXMLStreamReader(withoutDoctype(text))));
            } catch (XMLStreamException failure) {
                if (failure.getNestedException() instanceof IOException cause) {
                    throw cause;
                }
                String message = String.valueOf(failure.getMessage())
                        .replaceFirst("(?s)ParseError at \\[row,col]:\\[(-?\\d+),-?\\d+]\\s*Message: ", "line $1: ");
                throw new InputException("not well-formed XML: %s", message.replaceAll("\\p{Cntrl}", " "));
            }
        });
    }

    /** Moves to the next start or end of an element, and returns false at the document's end. */
    public boolean next() throws XMLStreamException {
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                return true;
            }
            if (event == XMLStreamConstants.START_ELEMENT) {
                if (++depth > DEEPEST) {
                    throw new LimitException("line %d: the XML is nested past the limit of %d levels", line(), DEEPEST);
                }
                namespace = depth == 1 ? namespace() : namespace;
                return true;
            }
        }
        return false;
    }

    public boolean isStart() {
        return reader.isStartElement();
    }

    /** In lower case. An element of another namespace has a colon in front. */
    public String name() {
        boolean own = namespace().equals(namespace) || namespace().isEmpty();
        return (own ? "" : ":") + reader.getLocalName().toLowerCase(Locale.ROOT);
    }

    /** The root is at 1. */
    public int depth() {
        return depth;
    }

    /** The element's own text. It reads to the element's end, which {@link #next} therefore does not give. */
    public String content() throws XMLStreamException {
        return rawContent().strip();
    }

    String rawContent() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int inside = 0; inside >= 0; ) {
            reader.next();
            inside += reader.isStartElement() ? 1 : reader.isEndElement() ? -1 : 0;
            if (inside == 0 && reader.isCharacters() && text.length() < LONGEST_PROLOG) {
                text.append(reader.getText());
            }
        }
        depth--;
        return text.toString();
    }

    public String required(String attribute) {
        String value = optional(attribute, "");
        if (value.isEmpty()) {
            throw new InputException("line %d: <%s> has no %s", line(), reader.getLocalName(), attribute);
        }
        return value;
    }

    public String optional(String attribute, String fallback) {
        for (int at = 0; at < reader.getAttributeCount(); at++) {
            if (reader.getAttributeLocalName(at).equalsIgnoreCase(attribute)) {
                return reader.getAttributeValue(at);
            }
        }
        return fallback;
    }

    public int line() {
        return reader.getLocation().getLineNumber();
    }

    private String namespace() {
        return Objects.requireNonNullElse(reader.getNamespaceURI(), "");
    }

    /**
     * The JDK's parser prints to standard error on a broken DOCTYPE, so it never sees one. Blank lines before the
     * declaration go too.
     */
    private static Reader withoutDoctype(Reader text) throws IOException {
        char[] head = new char[LONGEST_PROLOG];
        int length = 0;
        for (int count; length < head.length && (count = text.read(head, length, head.length - length)) >= 0; ) {
            length += count;
        }
        String prolog = new String(head, 0, length).stripLeading();
        StringBuilder kept = new StringBuilder();
        while (true) {
            Matcher skipped = BEFORE_THE_ROOT.matcher(prolog);
            Matcher doctype = DOCTYPE.matcher(prolog);
            if (skipped.lookingAt()) {
                kept.append(skipped.group());
                prolog = prolog.substring(skipped.end());
            } else if (doctype.lookingAt()) {
                kept.append(doctype.group().replaceAll("[^\r\n]", ""));
                prolog = prolog.substring(doctype.end());
            } else {
                break;
            }
        }
        if (prolog.stripLeading().startsWith("<!D")) {
            throw new InputException("not well-formed XML: its DOCTYPE does not end");
        }
        PushbackReader whole = new PushbackReader(text, LONGEST_PROLOG);
        whole.unread(kept.append(prolog).toString().toCharArray());
        return whole;
    }
}
