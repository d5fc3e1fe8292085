import type { Happening } from '../common/events';
import type { Device, DeviceRegister } from './device';

export const VENDOR_ID = 0xedce;
export const DEVICE_ID = 0x1234;
const CONFIG_ADDRESS = 0xcf8;
const CONFIG_DATA = 0xcfc;
const FIRST_SLOT = 4;
const FIRST_BASE = 0xc000;
const BAR_SIZE = 0x40;
const FIRST_IRQ = 11;

export function irqOfDevice(index: number): number {
  return FIRST_IRQ - index;
}

/** Which device answers at a port, counting from 0. */
export function deviceOfPort(port: number): number {
  return Math.floor((port - FIRST_BASE) / BAR_SIZE);
}

/** A port access that no register answers. `register` is the one at that port, if only width or direction is wrong. */
export interface StrayAccess {
  port: number;
  size: number;
  write: boolean;
  register: DeviceRegister | null;
}

/** The I/O ports: PCI configuration space and each device's registers. */
export class PciBus {
  state = { configAddress: 0 };

  constructor(
    private readonly devices: readonly Device[],
    private readonly emit: (what: Happening) => void,
    private readonly onStray: (access: StrayAccess) => void,
  ) {}

  /** Bus, device and function packed in 16 bits: the first `ce` at or after `from`, or -1. */
  find(from: number): number {
    const index = Math.max(0, Math.ceil(from / 8) - FIRST_SLOT);
    return index < this.devices.length ? (FIRST_SLOT + index) * 8 : -1;
  }

  /** The aligned 32-bit word of a device's configuration space. */
  configWord(index: number, offset: number): number {
    if (offset === 0x00) return DEVICE_ID * 0x10000 + VENDOR_ID;
    if (offset === 0x04) return 0b101; // I/O space and bus mastering are on
    if (offset === 0x10) return FIRST_BASE + index * BAR_SIZE + 1;
    return offset === 0x3c ? 0x100 + irqOfDevice(index) : 0;
  }

  input(port: number, size: number): number {
    if (port === CONFIG_ADDRESS) return this.state.configAddress;
    if ((port & ~3) === CONFIG_DATA) return this.accessConfig(port, size, null);
    const device = this.devices[deviceOfPort(port)];
    const register = this.registerAt(port);
    const answers = register !== null && register.size === size && register.access !== 'w';
    const value = answers ? device.value(register.offset) : 0;
    this.emit({ kind: 'port', write: false, port, size, value, register: answers ? register.name : null });
    if (answers) device.afterRead(register.offset);
    else this.onStray({ port, size, write: false, register });
    return value;
  }

  output(port: number, size: number, value: number): void {
    if (port === CONFIG_ADDRESS) {
      this.state.configAddress = value;
    } else if ((port & ~3) === CONFIG_DATA) {
      this.accessConfig(port, size, value);
    } else {
      const register = this.registerAt(port);
      const answers = register !== null && register.size === size && register.access !== 'r';
      // Announced first, so that the checks see the device as it was before the write.
      this.emit({ kind: 'port', write: true, port, size, value, register: answers ? register.name : null });
      if (answers) this.devices[deviceOfPort(port)].write(register.offset, value);
      else this.onStray({ port, size, write: true, register });
    }
  }

  private registerAt(port: number): DeviceRegister | null {
    return this.devices[deviceOfPort(port)]?.registers.find((register) => register.offset === port % BAR_SIZE) ?? null;
  }

  /** Writes are accepted and change nothing: the firmware has already placed the BARs. */
  private accessConfig(port: number, size: number, written: number | null): number {
    const { configAddress } = this.state;
    const location = (configAddress >>> 8) & 0xffff;
    const offset = (configAddress & 0xfc) + (port & 3);
    const word = this.find(location) === location ? this.configWord(location / 8 - FIRST_SLOT, offset & 0xfc) : 0xffffffff;
    const value = written ?? (word >>> (8 * (port & 3))) % 2 ** (8 * size);
    this.emit({ kind: 'pci', write: written !== null, offset, size, value });
    return value;
  }
}
