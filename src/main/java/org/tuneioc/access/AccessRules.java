package org.tuneioc.access;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Client;
import org.tuneioc.records.Pv;

/** The rules of an EPICS access security file. A host is judged by its socket's address, never by what it claims. */
public final class AccessRules implements AccessPolicy {
    private final Map<String, List<Rule>> groups;
    private final List<Rule> defaultGroup;

    AccessRules(Path file, Function<String, List<InetAddress>> resolver) {
        groups = new AcfParser(file, resolver).parse();
        defaultGroup = Objects.requireNonNull(groups.get(AcfParser.DEFAULT_GROUP));
    }

    /** Reads the file and looks its host names up, once. Throws {@link BadInputException} on any fault. */
    public static AccessRules load(Path file) {
        return new AccessRules(file, AccessRules::resolve);
    }

    /** The most that any rule grants. As in a C IOC, the first rule that grants WRITE says whether it is trapped. */
    @Override
    public Rights rights(Pv pv, Client client) {
        Rights granted = Rights.NONE;
        for (Rule rule : groups.getOrDefault(pv.accessGroup(), defaultGroup)) {
            if (rule.rights() != Rights.NONE && rule.applies(pv, client)) {
                granted = rule.rights();
                if (granted != Rights.READ) {
                    break;
                }
            }
        }
        return granted;
    }

    private static List<InetAddress> resolve(String name) {
        try {
            return List.of(InetAddress.getAllByName(name));
        } catch (UnknownHostException e) {
            return List.of();
        }
    }
}
