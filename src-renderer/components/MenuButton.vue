<script setup lang="ts">
import { ArrowDown, MoreFilled } from '@element-plus/icons-vue';
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus';

export interface MenuItem {
  label: string;
  action: () => unknown;
  disabled?: boolean;
  divided?: boolean;
}

defineProps<{ label: string; items: MenuItem[]; iconOnly?: boolean }>();
</script>

<template>
  <ElDropdown
    trigger="click"
    placement="bottom-end"
    :persistent="false"
    @command="(index: number) => items[index].action()"
  >
    <ElButton v-if="iconOnly" text :icon="MoreFilled" :aria-label="label" />
    <ElButton v-else>{{ label }}<ArrowDown style="width: 13px; margin-left: 7px" aria-hidden="true" /></ElButton>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem
          v-for="(item, index) in items"
          :key="index"
          :command="index"
          :disabled="item.disabled"
          :divided="item.divided"
        >
          {{ item.label }}
        </ElDropdownItem>
      </ElDropdownMenu>
    </template>
  </ElDropdown>
</template>
