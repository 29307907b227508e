package org.persontime.app.plot;

import java.awt.Graphics2D;
import java.io.StringWriter;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Turns drawing into SVG whose text stays text, to be searched and edited. */
final class Svg {
  private static final String NAMESPACE = "http://www.w3.org/2000/svg";

  private Svg() {}

  static String of(
      String title, int width, int height, String idPrefix, Consumer<Graphics2D> painter) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
      context.setComment(null);
      context.setPrecision(3);
      context.setIDGenerator(
          new SVGIDGenerator() {
            @Override
            public String generateID(String kind) {
              return idPrefix + super.generateID(kind);
            }
          });
      SVGGraphics2D g = new SVGGraphics2D(context, false);
      painter.accept(g);
      Element root = g.getRoot();
      root.setAttribute("width", Integer.toString(width));
      root.setAttribute("height", Integer.toString(height));
      root.setAttribute("viewBox", "0 0 " + width + " " + height);
      root.setAttribute("role", "img");
      root.setAttribute("font-family", fontFamily());
      NodeList elements = root.getElementsByTagName("*");
      for (int i = 0, count = elements.getLength(); i < count; i++) {
        Element element = (Element) elements.item(i);
        element.removeAttribute("font-family");
        if (element.getTagName().equals("defs")) {
          element.removeAttribute("id"); // Nothing refers to it, and it would repeat on a page.
        }
      }
      Element name = document.createElementNS(NAMESPACE, "title");
      name.setTextContent(title);
      root.insertBefore(name, root.getFirstChild());

      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      writer.transform(new DOMSource(root), new StreamResult(text));
      return text.toString();
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Text is placed by its width here, so name fonts of that width: digits of 0.56 or 0.64 em. */
  private static String fontFamily() {
    return Text.BODY.width("0") < 0.6 * Theme.BODY.getSize()
        ? "Arial, 'Liberation Sans', Helvetica, sans-serif"
        : "'DejaVu Sans', Verdana, sans-serif";
  }
}
