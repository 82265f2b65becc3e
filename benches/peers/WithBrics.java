import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.io.File;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Verdict and shortest counterexample for each answer of a benchmark class, with dk.brics on all cores. */
public final class WithBrics {
    private WithBrics() {}

    /** The library numbers an automaton's states as it works, so each thread has its own references. */
    private static final ThreadLocal<Map<String, Automaton>> KEYS = ThreadLocal.withInitial(HashMap::new);

    private static final ThreadLocal<DocumentBuilder> PARSER = ThreadLocal.withInitial(() -> {
        try {
            return DocumentBuilderFactory.newInstance().newDocumentBuilder();
        } catch (ParserConfigurationException error) {
            throw new IllegalStateException(error);
        }
    });

    private static Automaton minimalDfa(File file) {
        Node drawing;
        try {
            drawing = PARSER.get().parse(file).getElementsByTagName("automaton").item(0);
        } catch (org.xml.sax.SAXException | java.io.IOException error) {
            throw new IllegalStateException(error);
        }
        Automaton dfa = new Automaton();
        Map<String, State> states = new HashMap<>();
        for (Node node = drawing.getFirstChild(); node != null; node = node.getNextSibling()) {
            Map<String, String> parts = new HashMap<>();
            for (Node part = node.getFirstChild(); part != null; part = part.getNextSibling()) {
                parts.put(part.getNodeName(), part.getTextContent());
            }
            if (node.getNodeName().equals("state")) {
                State state = new State();
                states.put(((Element) node).getAttribute("id"), state);
                state.setAccept(parts.containsKey("final"));
                if (parts.containsKey("initial")) {
                    dfa.setInitialState(state);
                }
            } else if (node.getNodeName().equals("transition")) {
                Transition move = new Transition(parts.get("read").charAt(0), states.get(parts.get("to")));
                states.get(parts.get("from")).addTransition(move);
            }
        }
        dfa.minimize();
        return dfa;
    }

    private static String verdict(File references, File file) {
        Automaton key = KEYS.get().computeIfAbsent(file.getName(), name -> minimalDfa(new File(references, name)));
        Automaton answer = minimalDfa(file);
        String extra = answer.minus(key).getShortestExample(true);
        String lacking = key.minus(answer).getShortestExample(true);
        boolean extraIsFirst = lacking == null
                || extra != null && (extra.length() == lacking.length() ? extra.compareTo(lacking) < 0 : extra.length() < lacking.length());
        String word = extraIsFirst ? extra : lacking;
        return file.getParentFile().getName() + "," + file.getName().replace(".jff", "") + "," + (word == null ? "=" : word);
    }

    public static void main(String[] args) {
        File references = new File(args[0], "references");
        System.out.println(Arrays.stream(new File(args[0], "submissions").listFiles())
                .parallel()
                .flatMap(student -> Arrays.stream(student.listFiles()))
                .map(file -> verdict(references, file))
                .collect(Collectors.joining("\n")));
    }
}
