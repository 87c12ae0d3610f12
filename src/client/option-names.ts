/**
 * Refusals and warnings name the options of the API, as in columns.weight or `header: false`. This rewords those that
 * `name` has words for, such as a flag or a form's label. Quoted text is the user's, and stays.
 */
export function withOptionsNamed(
  message: string,
  name: (option: string, value: string | undefined) => string | undefined,
): string {
  return message.replace(MENTION, (mention, quotedOption?: string, value?: string, bareOption?: string) => {
    const option = quotedOption ?? bareOption;
    return (option && name(option, value)) ?? mention;
  });
}

const MENTION =
  /`([a-z][\w.]*)(?:: (true|false|""))?`|"(?:[^"\\]|\\.)*"|(?<![\w./-])(columns\.(?:key|from|to|weight|capacity)|decimalComma|skipCertain|unitWeights)\b/gi;
