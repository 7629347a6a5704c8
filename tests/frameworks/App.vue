<script setup>
import "smokering";
import { shallowRef } from "vue";

const given = shallowRef(window.first);
window.setProps = (props) => {
  given.value = props;
};
</script>

<template>
  <smoke-rings style="width: 240px" v-bind="given" />
</template>
