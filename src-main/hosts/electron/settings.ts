import type { Service } from '../../service/service';

// The shell's settings are conveniences, so a library that cannot read or write one stops nothing.

export async function readSetting(service: Service, name: string): Promise<unknown> {
  const reply = await service.call('settings.all', null);
  return reply.ok ? (reply.value as Record<string, unknown>)[name] : undefined;
}

export async function writeSetting(service: Service, name: string, value: unknown): Promise<void> {
  await service.call('settings.set', { name, value });
}
