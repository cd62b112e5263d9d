package org.tuneioc.promises;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiParameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;
import org.tuneioc.Internal;

/** The public classes of two jars, as japicmp compares them. */
final class JavaApi {
    /** The release's manual leaves these out of its promise. */
    private static final Pattern NEVER_PROMISED =
            Pattern.compile("org\\.tuneioc\\.((ca\\.caj|pva\\.(library|wire|client))\\..*|web\\.(Page|Parts)(\\$.*)?)");

    private final List<JApiClass> classes;

    JavaApi(Path before, Path after) {
        var options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(List.of(before.toString()));
        options.setNewClassPath(List.of(after.toString()));
        classes = new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(before.toFile(), "before"), new JApiCmpArchive(after.toFile(), "after"));
    }

    /** What would stop a program written for the first jar from linking with the second, or from compiling. */
    List<String> breaks() {
        var breaks = new ArrayList<String>();
        for (JApiClass type : classes) {
            String name = type.getFullyQualifiedName();
            if (type.getOldClass().filter(JavaApi::isVisible).isEmpty()
                    || NEVER_PROMISED.matcher(name).matches()) {
                continue;
            }
            note(breaks, name, type);
            note(breaks, name, type.getSuperclass());
            type.getInterfaces().forEach(face -> note(breaks, name + " " + face.getFullyQualifiedName(), face));
            type.getFields().forEach(field -> note(breaks, name + "." + field.getName(), field));
            type.getConstructors().forEach(made -> note(breaks, name + parameters(made), made));
            type.getMethods()
                    .forEach(method -> note(breaks, name + "." + method.getName() + parameters(method), method));
        }
        return breaks;
    }

    /** The classes that only the second jar makes public, and that are not {@link Internal}. */
    List<String> newForUsers() {
        return classes.stream()
                .filter(type -> type.getOldClass().filter(JavaApi::isVisible).isEmpty())
                .flatMap(type -> type.getNewClass().stream())
                .filter(type -> isVisible(type) && !isInternal(type))
                .map(CtClass::getName)
                .toList();
    }

    private static void note(List<String> breaks, String what, JApiCompatibility element) {
        if (element instanceof JApiHasAccessModifier member
                && member.getAccessModifier()
                        .getOldModifier()
                        .filter(access -> access.getLevel() < AccessModifier.PROTECTED.getLevel())
                        .isPresent()) {
            return;
        }
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> breaks.add(what + ": " + change.getType()));
    }

    private static String parameters(JApiBehavior behaviour) {
        var types = behaviour.getParameters().stream().map(JApiParameter::getType);
        return "(" + String.join(", ", types.toList()) + ")";
    }

    private static boolean isVisible(CtClass type) {
        return enclosing(type).stream()
                .allMatch(each -> (each.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0);
    }

    private static boolean isInternal(CtClass type) {
        CtClass info = type.getClassPool().getOrNull(type.getPackageName() + ".package-info");
        return (info != null && info.hasAnnotation(Internal.class))
                || enclosing(type).stream().anyMatch(each -> each.hasAnnotation(Internal.class));
    }

    /** The class itself, and those that it is nested in. */
    private static List<CtClass> enclosing(CtClass type) {
        var types = new ArrayList<CtClass>();
        try {
            for (CtClass each = type; each != null; each = each.getDeclaringClass()) {
                types.add(each);
            }
        } catch (NotFoundException e) {
            throw new IllegalStateException(e);
        }
        return types;
    }
}
