package org.tuneioc.displays;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Finds the PVs that a Phoebus display names, with those of the displays that it embeds. */
final class Bob {
    /** The role is the type of the widget, or "rule". */
    record Use(String role, String pv) {}

    private static final Pattern MACRO = Pattern.compile("\\$\\((\\w+)(?:=([^)]*))?\\)");
    private static final Pattern FORMULA_INPUT = Pattern.compile("`([^`]+)`");

    final List<Use> uses = new ArrayList<>();
    final Set<Path> files = new HashSet<>();

    /** Follows embedded displays; checks that those which buttons open exist. */
    void read(Path file, Map<String, String> given) throws IOException {
        files.add(file);
        Element display = parse(file);
        Map<String, String> macros = withMacrosOf(display, given);
        for (Element element : descendants(display, "*")) {
            String tag = element.getTagName();
            if (tag.equals("pv_name") || tag.endsWith("_pv")) {
                addUses(role(element), expand(element.getTextContent(), macros));
            } else if (tag.equals("file")) {
                Path other = file.resolveSibling(element.getTextContent());
                assertThat(other).isRegularFile();
                if (role(element).equals("embedded")) {
                    read(other, withMacrosOf((Element) element.getParentNode(), macros));
                }
            }
        }
    }

    static Element parse(Path file) throws IOException {
        try {
            return DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(file.toFile())
                    .getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(file + " is not XML", e);
        }
    }

    static List<Element> descendants(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private void addUses(String role, String name) {
        if (name.startsWith("=")) {
            FORMULA_INPUT.matcher(name).results().forEach(input -> uses.add(new Use(role, input.group(1))));
        } else if (!name.isEmpty()) {
            uses.add(new Use(role, name));
        }
    }

    private static String role(Element element) {
        return switch (element.getTagName()) {
            case "rule" -> "rule";
            case "widget" -> element.getAttribute("type");
            default -> role((Element) element.getParentNode());
        };
    }

    private static Map<String, String> withMacrosOf(Element owner, Map<String, String> inherited) {
        var macros = new HashMap<>(inherited);
        descendants(owner, "macros").stream()
                .filter(block -> block.getParentNode().isSameNode(owner))
                .flatMap(block -> descendants(block, "*").stream())
                .forEach(macro -> macros.put(macro.getTagName(), expand(macro.getTextContent(), inherited)));
        return macros;
    }

    private static String expand(String text, Map<String, String> macros) {
        return MACRO.matcher(text).replaceAll(macro -> {
            String value = macros.getOrDefault(macro.group(1), macro.group(2));
            assertThat(value).as("the macro in %s", text).isNotNull();
            return Matcher.quoteReplacement(value);
        });
    }
}
