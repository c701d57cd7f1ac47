package org.mixhawkes;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixhawkes.text.InputException;

/**
 * Lists what a program may rely on in some types, and in those of ours that they lead to: a promise to a line. A change
 * is compatible if it takes no line away.
 */
final class PublicApi {
    /** The rest of docs/reference/java.md's types are reached from these. */
    static final List<Class<?>> ROOTS =
            List.of(MixHawkes.class, Likelihood.class, Simulate.class, Pictures.class, InputException.class);

    private static final Pattern OURS = Pattern.compile("org\\.mixhawkes\\.[\\w.$]*\\w");

    private final SortedSet<String> promises = new TreeSet<>();
    private final Set<Class<?>> seen = new HashSet<>();

    private PublicApi() {}

    /** Prints the listing of the jar that is on the class path, for src/test/resources/api/ at a release. */
    public static void main(String[] args) throws ReflectiveOperationException {
        of(ROOTS).forEach(System.out::println);
    }

    static SortedSet<String> of(List<Class<?>> roots) throws ReflectiveOperationException {
        PublicApi api = new PublicApi();
        for (Class<?> root : roots) {
            api.list(root);
        }
        return api.promises;
    }

    private void list(Class<?> type) throws ReflectiveOperationException {
        if (!isVisible(type.getModifiers()) || !seen.add(type)) {
            return;
        }
        promise(type, type.isInterface() ? "is an interface" : "is a class");
        List<Class<?>> lineage = lineage(type).distinct().toList();
        Set<Member> members = new LinkedHashSet<>(List.of(type.getDeclaredConstructors()));
        members.addAll(List.of(type.getMethods()));
        for (Class<?> parent : lineage) {
            if (!parent.equals(type) && isVisible(parent.getModifiers())) {
                promise(type, "is a " + parent.getName());
            }
            members.addAll(List.of(parent.getDeclaredFields()));
            Stream.of(parent.getDeclaredMethods())
                    .filter(method -> isProtected(method.getModifiers()))
                    .forEach(members::add);
        }
        members.removeIf(member -> member.isSynthetic() || !isVisible(member.getModifiers()));
        boolean open = !isFinal(type.getModifiers()) && !type.isSealed();
        if (open) {
            // One line for them all, so that a further abstract method takes it away.
            List<String> owed = members.stream()
                    .filter(member -> isAbstract(member.getModifiers()))
                    .map(member -> signature((Method) member))
                    .sorted()
                    .toList();
            promise(type, "can be extended by writing " + owed);
        }
        for (Member member : members) {
            if (OURS.matcher(member.getDeclaringClass().getName()).matches() && !isOfObject(member)) {
                promise(type, describe(member));
                if (open && member instanceof Method method && !isFinal(method.getModifiers())) {
                    promise(type, "does not make final " + signature(method));
                }
            }
        }
        for (Class<?> nested : type.getDeclaredClasses()) {
            list(nested);
        }
    }

    private void promise(Class<?> type, String text) throws ReflectiveOperationException {
        promises.add((type.getName() + " " + text).replaceAll("\\bjava\\.lang\\.(?=[A-Z])", ""));
        for (var name = OURS.matcher(text); name.find(); ) {
            list(Class.forName(name.group(), false, type.getClassLoader()));
        }
    }

    private static String describe(Member member) throws IllegalAccessException {
        int modifiers = member.getModifiers();
        String start = "has " + (isProtected(modifiers) ? "protected " : "") + (isStatic(modifiers) ? "static " : "");
        if (member instanceof Field field) {
            // The compiler copies a constant into its callers.
            boolean constant = isStatic(modifiers)
                    && isFinal(modifiers)
                    && (field.getType().isPrimitive() || field.getType().equals(String.class));
            return start + (isFinal(modifiers) ? "final " : "")
                    + field.getGenericType().getTypeName() + " " + field.getName()
                    + (constant ? " = " + field.get(null) : "");
        }
        return start + signature((Executable) member);
    }

    private static String signature(Executable code) {
        String name = code instanceof Method method
                ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                : (isAbstract(code.getDeclaringClass().getModifiers()) ? "super" : "new");
        String thrown = names(code.getGenericExceptionTypes());
        return name + "(" + names(code.getGenericParameterTypes()) + (code.isVarArgs() ? " as varargs)" : ")")
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    private static Stream<Class<?>> lineage(Class<?> type) {
        Stream<Class<?>> parents =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
        return Stream.concat(
                Stream.of(type),
                parents.filter(parent -> !parent.equals(Object.class)).flatMap(PublicApi::lineage));
    }

    private static boolean isOfObject(Member member) {
        return member instanceof Method method
                && Stream.of(Object.class.getMethods())
                        .anyMatch(own -> own.getName().equals(method.getName())
                                && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
    }

    private static boolean isVisible(int modifiers) {
        return isPublic(modifiers) || isProtected(modifiers);
    }
}
