import { Argument, type Command } from 'commander';
import { addExamples } from '../job.js';
import { buildProgram } from '../main.js';

export function define(command: Command): void {
  command
    .description('Print a script that completes sub-commands, options and their choices.')
    .addArgument(new Argument('<shell>').choices(['bash', 'zsh', 'fish']))
    .action(async (shell: string) => {
      const { commands } = await buildProgram(() => true);
      const prelude = shell === 'zsh' ? 'autoload -U +X bashcompinit && bashcompinit\n' : '';
      process.stdout.write(shell === 'fish' ? forFish(commands) : prelude + forBash(commands));
    });
  addExamples(command, ['eval "$(av completion bash)"', 'av completion fish > ~/.config/fish/completions/av.fish']);
}

function forBash(commands: readonly Command[]): string {
  const choices = commands.flatMap((command) =>
    command.options.flatMap(({ long, argChoices }) =>
      argChoices ? [`    ${command.name()}:${long}:*) words='${argChoices.join(' ')}' ;;`] : [],
    ),
  );
  const options = commands.map(
    (command) => `    ${command.name()}:*:-*) words='${command.options.map(({ long }) => long).join(' ')}' ;;`,
  );
  return `_av() {
  local current=\${COMP_WORDS[COMP_CWORD]} words=
  case "\${COMP_WORDS[1]}:\${COMP_WORDS[COMP_CWORD-1]}:$current" in
${[...choices, ...options].join('\n')}
  esac
  if [ "$COMP_CWORD" = 1 ]; then words='${commands.map((command) => command.name()).join(' ')}'; fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _av av
`;
}

function forFish(commands: readonly Command[]): string {
  const quoted = (text: string) => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const lines = commands.flatMap((command) => [
    `complete -c av -f -n __fish_use_subcommand -a ${command.name()} -d ${quoted(command.summary())}`,
    ...command.options.map(({ long = '', argChoices, required, description }) => {
      const value = argChoices ? ` -x -a ${quoted(argChoices.join(' '))}` : required ? ' -r' : '';
      return `complete -c av -n '__fish_seen_subcommand_from ${command.name()}' -l ${long.slice(2)}${value} -d ${quoted(description)}`;
    }),
  ]);
  return `${lines.join('\n')}\n`;
}
