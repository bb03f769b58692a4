import { createError } from 'av-convert/internal';

/** Awaits the import of a package that is installed apart from av-cli. `purpose` is such as "Playing". */
export async function loadOptional<Module>(name: string, purpose: string, loading: Promise<Module>): Promise<Module> {
  try {
    return await loading;
  } catch (cause) {
    const { code, message } = Object(cause);
    if (code !== 'ERR_MODULE_NOT_FOUND' || !message.includes(`'${name}'`)) throw cause;
    throw createError(
      'unsupported',
      `${purpose} needs the package ${name}. Install it beside av-cli: npm install ${name}`,
    );
  }
}
