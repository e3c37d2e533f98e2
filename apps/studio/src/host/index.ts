export function launchStudio(options: object): Promise<void> {
  return Promise.reject(new Error(`no studio for ${JSON.stringify(options)}`));
}
