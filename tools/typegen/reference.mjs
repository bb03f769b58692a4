// A TypeDoc plug-in that names each entry point after its package, as users import it.
import { Converter, ReflectionKind } from 'typedoc';

export function load(application) {
  application.converter.on(Converter.EVENT_CREATE_DECLARATION, (_, reflection) => {
    if (reflection.kindOf(ReflectionKind.Module)) reflection.name = reflection.name.replace(/\/src$/, '');
  });
}
